import { button } from './tours';

/** Presses the button that opens a file picker, and chooses `files` there. */
export async function pick(page, name, files) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, name).click()]);
  await chooser.setFiles(files);
}
