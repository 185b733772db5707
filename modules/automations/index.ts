export {
  type StepOutcome,
  type StepRun,
  type StepType,
  stepType,
  stepTypes,
} from '@/lib/extend';
export { rules } from './rules/rules';
