import { AdapterService, Component, type Properties, ServiceDependency } from 'mortise';

export interface Device {
  read(): number;
}

export interface Calibration {
  readonly scale: number;
  readonly unit: string;
}

export interface Sensor {
  measure(): string;
}

/** One for each device. `same` pairs it with the calibration that has the device's id. */
@AdapterService({ same: 'id' })
export class CalibratedSensor implements Sensor {
  constructor(
    private readonly device: Device,
    private readonly calibration: Calibration,
  ) {}

  measure(): string {
    return `${this.device.read() * this.calibration.scale} ${this.calibration.unit}`;
  }
}

@Component
export class Dashboard {
  // An adapter passes on the properties of what it adapts, so each sensor has its device's room.
  @ServiceDependency({ required: false, removed: 'hide' })
  show(sensor: Sensor, { room }: Properties): void {
    console.log(`${room}: ${sensor.measure()}`);
  }

  hide(_sensor: Sensor, { room }: Properties): void {
    console.log(`${room}: gone`);
  }
}
