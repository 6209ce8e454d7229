import { chartPhoto } from './chart';
import { TURNED } from './hls';

let count = 0;

/** Serves a tour of these scenes, and gives its URL. */
export function serveTour(server, scenes, more = {}) {
  const path = `/tours/${++count}/tour.json`;
  server.routes.set(path, { version: 1, scenes, ...more });
  return server.origin + path;
}

/** `hall` shows the chart and `yard` the `TURNED` one. Each links to the other, and the hall has a text. */
export function twoRooms(server, { hall = {}, yard = {} } = {}) {
  return [
    {
      id: 'hall',
      title: 'The hall',
      src: server.url(chartPhoto('hall.jpg')),
      hotspots: [
        { id: 'door', label: 'To the yard', yaw: 20, pitch: 0, to: 'yard' },
        { id: 'well', label: 'The well', yaw: -20, pitch: 0, text: 'Dug in <b>1620</b>.' },
      ],
      ...hall,
    },
    {
      id: 'yard',
      title: 'The yard',
      src: server.url(chartPhoto('yard.jpg', { filter: TURNED })),
      view: { yaw: 40, pitch: 0, fov: 70 },
      hotspots: [{ label: 'Indoors', yaw: 40, pitch: 0, to: 'hall' }],
      ...yard,
    },
  ];
}

export const button = (page, name) => page.getByRole('button', { name, exact: true });
