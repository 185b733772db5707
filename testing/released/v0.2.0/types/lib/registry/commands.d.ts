import type { Command as CommandLine, OptionValues } from 'commander';
import type { Context } from '../runtime/context';
export interface Command {
    name: string;
    configure(command: CommandLine): void;
    run(context: Context, args: string[], options: OptionValues): Promise<void>;
}
