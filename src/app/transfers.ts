import { type LocalFile, localFiles } from '../media/local-files';

/** What a drop or a paste brought. */
export type Arrived = { files: LocalFile[] } | { url: string };

/** `readEntries` gives a folder in batches, and an empty one at the end. */
async function entriesOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const all: FileSystemEntry[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return all;
    all.push(...batch);
  }
}

/** An entry that cannot be read, such as a broken link, is left out. */
async function filesIn(entry: FileSystemEntry): Promise<LocalFile[]> {
  try {
    if (entry.isDirectory)
      return (await Promise.all((await entriesOf(entry as FileSystemDirectoryEntry)).map(filesIn))).flat();
    const blob = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ path: entry.fullPath.slice(1), blob }];
  } catch {
    return [];
  }
}

/** Call it during the event: the browser empties `transfer` afterwards. */
export async function readTransfer(transfer: DataTransfer): Promise<Arrived | undefined> {
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (entries.some(({ isDirectory }) => isDirectory))
    return { files: (await Promise.all(entries.map(filesIn))).flat() };
  if (transfer.files.length > 0) return { files: localFiles(transfer.files) };
  const url = /^https?:\/\/.+$/im.exec(transfer.getData('text/uri-list') || transfer.getData('text/plain').trim())?.[0];
  return url === undefined ? undefined : { url };
}
