import { render } from 'preact';
import { defineViewer, type VantageViewer } from '../viewer/element';
import kitStyles from '../viewer/ui/kit.css?inline';
import { adoptStyles } from '../viewer/ui/styles';
import { App } from './app';
import appStyles from './app.css?inline';
import { Router } from './router';

// Styles come with the script, so that no second request holds up the first picture.
adoptStyles(document, kitStyles);
adoptStyles(document, appStyles);
defineViewer();

const element = document.querySelector('vantage-viewer') as VantageViewer;
render(<App element={element} router={new Router(element)} />, document.getElementById('app') as HTMLElement);
