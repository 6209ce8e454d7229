import { createPrivateKey, X509Certificate } from 'node:crypto';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { createSecureContext } from 'node:tls';
import { Problem } from '../../tour/problem';

/** Both in PEM. */
export interface Credentials {
  cert: string;
  key: string;
}

const DAY = 24 * 60 * 60 * 1000;
/** Apple's devices refuse a certificate that lasts longer than 825 days. */
const LIFE = 820 * DAY;

export function keptCertificatePath(): string {
  const settings = process.env.XDG_CONFIG_HOME || process.env.APPDATA || join(homedir(), '.config');
  return join(settings, 'vantage', 'certificate.pem');
}

/** The self-signed certificate. It is made anew only if it has run out or is damaged, so a browser asks once. */
export async function keptCertificate(addresses: string[]): Promise<Credentials> {
  const path = keptCertificatePath();
  const kept = await readFile(path, 'utf8').catch(() => '');
  if (isUsable(kept)) return { cert: kept, key: kept };

  const { generate } = await import('selfsigned');
  const made = await generate([{ name: 'commonName', value: 'vantage serve' }], {
    keyType: 'ec',
    algorithm: 'sha256',
    notBeforeDate: new Date(Date.now() - DAY),
    notAfterDate: new Date(Date.now() + LIFE),
    extensions: [
      { name: 'basicConstraints', cA: false },
      { name: 'keyUsage', digitalSignature: true, critical: true },
      { name: 'extKeyUsage', serverAuth: true },
      {
        name: 'subjectAltName',
        altNames: [
          { type: 2, value: 'localhost' },
          ...['127.0.0.1', ...addresses].map((ip) => ({ type: 7 as const, ip })),
        ],
      },
    ],
  });
  const pem = `${made.cert.trim()}\n${made.private.trim()}\n`;
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, pem, { mode: 0o600 });
  return { cert: pem, key: pem };
}

function isUsable(pem: string): boolean {
  try {
    createSecureContext({ cert: pem, key: pem });
    return Date.parse(new X509Certificate(pem).validTo) > Date.now() + DAY;
  } catch {
    return false;
  }
}

export async function givenCertificate(certPath: string, keyPath: string): Promise<Credentials> {
  const credentials = { cert: await readFile(certPath, 'utf8'), key: await readFile(keyPath, 'utf8') };
  try {
    const certificate = new X509Certificate(credentials.cert);
    if (certificate.checkPrivateKey(createPrivateKey(credentials.key))) return credentials;
  } catch {}
  throw new Problem(
    certPath,
    `It and ${keyPath} are not a certificate and its key.`,
    'Give both as PEM files, the key without a password.',
  );
}

/** The hosts to show: those of `addresses` that the certificate is for, or else its own first name. */
export function hostsFor({ cert }: Credentials, addresses: string[]): string[] {
  const certificate = new X509Certificate(cert);
  const covered = addresses.filter((address) => certificate.checkIP(address));
  const name = certificate.subjectAltName?.match(/DNS:(?!localhost\b)([\w.-]+)/)?.[1];
  if (covered.length > 0) return covered;
  return name ? [name] : addresses;
}
