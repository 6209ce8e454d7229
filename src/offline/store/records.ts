import type { Tour } from '../../tour/tour';

/** One entry of the library. An update has a `copy` and a `draft` at once. */
export interface TourRecord extends Wish {
  id: string;
  title: string;
  addedAt: number;
  /** The link that it came from. Absent for files from the device. */
  link?: string;
  /** The tour around a lone photo or video, which has no tour file to read again. */
  lone?: Tour;
  /** The link leads to a zip, whose files are the tour's. */
  isZip?: boolean;
  /** Best first. Empty where no video offers a choice. */
  qualities?: Quality[];
  copy?: Copy;
  draft?: Draft;
}

/** Which rendition of a stream to save. */
export interface Wish {
  /** These two are those of the quality that the user chose. */
  maxBitrate?: number;
  codec?: string;
  /** Until the user chooses, take the best that the device plays smoothly, however large. */
  isForHeadset?: boolean;
}

export interface Quality {
  maxBitrate: number;
  codec?: string;
  label: string;
  /** An estimate for the tour's streams. */
  bytes: number;
  isChosen: boolean;
  isSuggested?: boolean;
  mayStutter?: boolean;
}

/** One list of files. */
export interface Edition {
  generation: string;
  files: number;
  /** Of the tour as it was read, to tell whether the one on screen is the one that was saved. */
  tourHash: string;
  /** Of the tour and its playlists. */
  planHash: string;
  /** Its files were whole, but did not play. */
  isDoubted?: boolean;
  /** It has a HEIC photo, so the decoder for those is stored with the app. */
  hasHeic?: boolean;
}

/** An edition whose every file was whole at `savedAt`. */
interface Copy extends Edition {
  bytes: number;
  savedAt: number;
  isDamaged?: boolean;
}

export interface Draft {
  /** What the user wants. Whichever tab holds the tour's lock carries out `saving`. */
  state: 'saving' | 'paused' | 'failed';
  /** Changes with each start. The store refuses the writes of any other run. */
  run: string;
  /** Whether the files are still to be listed, or to be listed again. */
  needsPlan: boolean;
  edition?: Edition;
  progress?: Progress;
  failure?: { message: string; kind: FaultKind };
}

export interface Progress {
  bytes: number;
  /** An estimate until every file has answered. */
  total: number;
  secondsLeft?: number;
}

/** `network` is any fault that may pass by itself, `source` needs a change on the server, and `storage` one on the device. */
export type FaultKind = 'network' | 'source' | 'storage';

/** What must be found at a file's URL. A `picture` is a photo or a video, and a `segment` is never text. */
type Expected = 'picture' | 'segment' | 'key' | 'other';

/** Tells one version of a remote file from another. */
export interface Version {
  etag?: string;
  modified?: string;
}

export interface FileRecord extends Version {
  tour: string;
  generation: string;
  /** In the tour's saved folder. */
  path: string;
  /** Where it came from. Absent for a file that Vantage wrote. */
  url?: string;
  /** Where `url` leads, for a file whose paths are relative to that. Such a record has no bytes. */
  redirect?: string;
  /** For a playlist: tells one version from another, where the server does not. */
  outline?: string;
  /** For a part of a stream: the URL of its playlist, and its place there, which no token changes. */
  playlist?: string;
  slot?: string;
  expected: Expected;
  /** Its absence is no fault. */
  isOptional?: boolean;
  /** The end of the last range that a playlist takes from it. */
  leastSize?: number;
  /** Its likely size, and the group of files whose guesses err alike. */
  guess: number;
  group?: string;
  type?: string;
  size?: number;
  /** The name of its parts, which hold its first `stored` bytes. */
  content: string;
  stored: number;
  /** The parts also belong to the finished copy, and must not change. */
  isBorrowed?: boolean;
  state: 'wanted' | 'whole' | 'absent';
}
