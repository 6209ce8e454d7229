import { fileURLToPath } from 'node:url';
import { writeIcons } from './icons';

await writeIcons(fileURLToPath(new URL('../../public/icons', import.meta.url)));
