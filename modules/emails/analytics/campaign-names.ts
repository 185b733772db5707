import { type Context, fillingsOf, slot } from '@/lib';

type Naming = (context: Context, ids: string[]) => Promise<[id: string, name: string][]>;

/** A module that sends campaigns names those of the given ids that are its own. */
export const campaignNames = slot<Naming>('emails.campaignNames');

export async function namesOfCampaigns(
  context: Context,
  ids: string[],
): Promise<Map<string, string>> {
  const fillings = fillingsOf(context.app, campaignNames);
  const named = await Promise.all(fillings.map(({ value: name }) => name(context, ids)));
  return new Map(named.flat());
}
