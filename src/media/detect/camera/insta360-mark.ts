import { ascii } from '../bytes';

const MARK = '8db42d694ccc418790edff439fe026bf';

/** The degrees across a lens's circle, whose radius the first version of the factory's measurements gives. */
export const INSTA360_LENS = 200;

/** True if `bytes` end as an Insta360's files do. */
export const endsInInsta360Mark = (bytes: Uint8Array): boolean =>
  ascii(bytes.subarray(-MARK.length), 0, MARK.length) === MARK;
