import { createRuntime, service } from 'mortise';
import { CalibratedSensor, type Calibration, Dashboard, type Device } from './devices.js';

await using runtime = createRuntime();
runtime.add(CalibratedSensor, Dashboard);

const thermometer = runtime.register(service<Device>(), { read: () => 42 }, { id: 1, room: 'kitchen' });
runtime.register(service<Device>(), { read: () => 7 }, { id: 2, room: 'cellar' });
console.log('two devices, no calibration yet');

runtime.register(service<Calibration>(), { scale: 10, unit: '% humidity' }, { id: 2 });
runtime.register(service<Calibration>(), { scale: 0.5, unit: '°C' }, { id: 1 });

await thermometer.unregister();
console.log('stopping');
