import { mapPlaylistUris, readPlaylist, type Variables } from '../media/playlist';
import { fileName } from '../tour/paths';
import { Problem } from '../tour/problem';
import { type DiskFiles, isOnDisk } from './disk-files';

/** The URLs of an HLS playlist and of all that it leads to on disk: other playlists, segments and keys. */
export async function streamFiles(files: DiskFiles, url: string): Promise<string[]> {
  const playlists = new Map<string, Variables>([[url, {}]]);
  const parts = new Set<string>();
  for (const [playlist, inherited] of playlists) {
    const written = new TextDecoder().decode(await files.read(playlist));
    const { text, variables } = readPlaylist(written, playlist, inherited);
    mapPlaylistUris(text, (uri, role) => {
      if (!URL.canParse(uri, playlist)) {
        throw new Problem(fileName(playlist), 'It holds a line that is no address.', 'Export the stream again.');
      }
      const found = new URL(uri, playlist).href.replace(/[?#].*/s, '');
      if (!isOnDisk(found) || role === 'gap') return uri;
      if (role === 'playlist') playlists.set(found, variables);
      else parts.add(found);
      return uri;
    });
  }
  return [...playlists.keys(), ...parts];
}
