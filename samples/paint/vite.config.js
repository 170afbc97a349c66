import { viteConsole } from 'mortise/console';
import mortise from 'mortise/vite';

export default { plugins: [mortise(), viteConsole({ title: 'paint' })] };
