import { enterVr, HEADSET_WINDOW, installHeadset } from './headset';
import { serveTour, twoRooms } from './tours';

/** Pages of a `browserSuite` that have entered VR. `prepare(page)` runs before each loads. */
export function headsetVisits(suite) {
  async function visit(parameters, prepare) {
    const before = async (page) => {
      await installHeadset(page);
      await prepare?.(page);
    };
    const page = await suite.open(parameters, { viewport: HEADSET_WINDOW, before });
    await enterVr(page);
    return page;
  }
  const rooms = (changes, prepare) => visit({ src: serveTour(suite.server, twoRooms(suite.server, changes)) }, prepare);
  return { visit, rooms };
}
