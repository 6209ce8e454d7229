import { Problem } from '../tour/problem';

/** Names and titles come from files, and a control character in one must not drive the terminal. */
export const plain = (text: string): string => text.replace(/\p{Cc}/gu, '\ufffd');

export const count = (amount: number, thing: string): string =>
  `${amount.toLocaleString('en')} ${thing}${amount === 1 ? '' : 's'}`;

const SYSTEM_CURES: Record<string, string> = {
  EACCES: 'Check its permissions.',
  EPERM: 'Check its permissions.',
  EROFS: 'Choose a folder that can be written to.',
  ENOSPC: 'Free some space on the disk, and run the command again.',
};

/** Prints what stopped the command, without a stack unless it is a fault of Vantage's own. */
export function printError(error: unknown): void {
  if (error instanceof AggregateError) error.errors.forEach(printError);
  else if (error instanceof Problem) console.error(`Error: ${plain(error.message)}`);
  else if (error instanceof Error && 'syscall' in error && 'code' in error) {
    console.error(`Error: ${plain(error.message)}. ${SYSTEM_CURES[String(error.code)] ?? 'Check the path.'}`);
  } else console.error(error);
}
