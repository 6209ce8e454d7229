import { networkInterfaces } from 'node:os';
import { renderANSI } from 'uqr';
import { Problem } from '../../tour/problem';
import { plain } from '../terminal';
import { answerFrom } from './answer';
import { type Credentials, givenCertificate, hostsFor, keptCertificate, keptCertificatePath } from './certificate';
import { listen } from './listen';
import { siteFor } from './site-for';
import { takingOver } from './take-over';

export interface ServeOptions {
  port: number;
  lan?: boolean;
  cert?: string;
  key?: string;
}

const LOOPBACK = '127.0.0.1';

/** Shows `path`, or the demo, until the command is stopped. */
export async function serve(path: string | undefined, options: ServeOptions): Promise<void> {
  const addresses = options.lan ? lanAddresses() : [];
  const tls = await credentials(options, addresses);
  const site = takingOver(await siteFor(path));
  const port = await listen(answerFrom(site), options.lan ? '0.0.0.0' : LOOPBACK, options.port, tls);
  const urlOf = (host: string): string => `${tls ? 'https' : 'http'}://${host}:${port}/`;

  const lines = [`Serving ${plain(path ?? 'the demo')} at ${urlOf(LOOPBACK)}`];
  if (options.port !== 0 && port !== options.port) lines.push(`Port ${options.port} was busy.`);
  if (tls && options.lan) {
    const urls = (options.cert ? hostsFor(tls, addresses) : addresses).map(urlOf);
    if (urls.length === 0) lines.push('This machine is on no network, so no other device can reach it yet.');
    else lines.push(`Anyone on your network can open it at ${urls.join(' or ')}`);
    lines.push('', renderANSI(urls[0] ?? urlOf(LOOPBACK), { border: 2 }), '');
    if (!options.cert) lines.push(selfSignedAdvice(port));
  } else lines.push('For a headset or a phone, add --lan.');
  console.log([...lines, 'Press Ctrl+C to stop.'].join('\n'));
}

async function credentials({ lan, cert, key }: ServeOptions, addresses: string[]): Promise<Credentials | undefined> {
  if (cert && key) return givenCertificate(cert, key);
  if (cert || key) throw new Problem(cert ? '--cert' : '--key', 'It is no use alone.', 'Give both --cert and --key.');
  return lan ? keptCertificate(addresses) : undefined;
}

/** This machine's IPv4 addresses. Those of containers, virtual machines and VPNs come last. */
function lanAddresses(): string[] {
  const isVirtual = (name: string): boolean => /^(docker|br-|veth|virbr|vmnet|vbox|u?tun|wg|tailscale)/i.test(name);
  return Object.entries(networkInterfaces())
    .sort(([a], [b]) => Number(isVirtual(a)) - Number(isVirtual(b)))
    .flatMap(([, found = []]) => found.filter(({ family, internal }) => family === 'IPv4' && !internal))
    .map(({ address }) => address);
}

const selfSignedAdvice = (port: number): string =>
  `The certificate is self-signed, and kept in ${keptCertificatePath()}.
Accept the browser's warning, and VR and motion sensors work. Installing and Save offline do not:
Chromium refuses service workers under a certificate that it does not trust. For those, either
  - join a Quest or an Android phone by USB, serve without --lan, run adb reverse tcp:${port} tcp:${port}
    and open localhost:${port} on it; or
  - give --cert and --key, for a certificate that the device trusts.`;
