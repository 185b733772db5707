// What the operations answer with. Browsers import only the types.

import { z } from 'zod';

export const personOutput = z
  .object({ id: z.string(), name: z.string() })
  .meta({ id: 'CommentsPerson' });
export type Person = z.output<typeof personOutput>;

export const attachmentOutput = z
  .object({ id: z.string(), name: z.string(), mimeType: z.string(), size: z.number() })
  .meta({ id: 'CommentsAttachment' });
export type Attachment = z.output<typeof attachmentOutput>;

export const commentOutput = z
  .object({
    id: z.string(),
    parentId: z.string().nullable().describe('For a reply, the first comment of its thread.'),
    text: z.string().describe('Plain text.'),
    author: personOutput.nullable().describe('Null once the account or the comment is deleted.'),
    mentions: z.array(personOutput),
    files: z.array(attachmentOutput),
    shared: z.boolean().describe('Customers and tenants who can read the record see it too.'),
    createdAt: z.string(),
    editedAt: z.string().nullable(),
    resolvedAt: z.string().nullable(),
    deletedAt: z
      .string()
      .nullable()
      .describe('A deleted comment is listed, empty, while it has replies.'),
    can: z.object({ edit: z.boolean(), delete: z.boolean(), resolve: z.boolean() }),
  })
  .meta({ id: 'CommentsComment' });
export type Comment = z.output<typeof commentOutput>;

export const discussionOutput = z
  .object({
    data: z.array(commentOutput).describe('Oldest first, with the replies among them.'),
    following: z.boolean(),
    can: z.object({
      write: z.boolean(),
      share: z.boolean(),
      follow: z.boolean(),
      readInternal: z.boolean().describe('False for a customer, who gets only shared comments.'),
    }),
  })
  .meta({ id: 'CommentsDiscussion' });
export type Discussion = z.output<typeof discussionOutput>;
