import { createRoot } from 'react-dom/client';
import { App } from './app.js';
import { connect } from './data/live.js';

connect();
createRoot(document.getElementById('root') as HTMLElement).render(<App />);
