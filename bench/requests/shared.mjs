// What the three servers have in common. Each answers GET /TENANT/orders/ID from that tenant's Orders, over its Database.
export const TENANTS = Array.from({ length: 1000 }, (_, index) => `t${index}`);
export const hasContext = process.argv[2] === 'context';

export class Database {
  constructor({ tenant }) {
    this.tenant = tenant;
  }
  async row(id) {
    return { id, tenant: this.tenant };
  }
}

export class Orders {
  /** `viewer.get()` gives the request's user, if there is a request context. */
  constructor(database, viewer) {
    this.database = database;
    this.viewer = viewer;
  }
  async find(id) {
    const row = await this.database.row(id);
    return { id: row.id, tenant: row.tenant, user: hasContext ? this.viewer.get() : 'nobody' };
  }
}

/** Tells the measuring process the port, and then the CPU time whenever it asks. */
export function announce(server) {
  process.on('message', () => process.send(process.cpuUsage())).on('disconnect', () => process.exit());
  process.send(server.address().port);
}
