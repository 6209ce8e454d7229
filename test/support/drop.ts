import { expect } from 'vitest';

/** Drags a file or a folder from the disk over the page until it offers to take it, and lets go. */
export async function dropOn(page, path) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  const drag = (type) => session.send('Input.dispatchDragEvent', { type, x: 200, y: 130, data });
  const isOffered = async () => {
    await drag('dragEnter');
    await drag('dragOver');
    return page.getByText('Drop photos, videos').isVisible();
  };
  await expect.poll(isOffered).toBe(true);
  await drag('drop');
}
