/** What each file "etc/tenant~NAME" says to every part of that tenant. */
export interface TenantConfig {
  /**
   * The first part of its URLs, and the name of its database file. So it has no dot, slash or capital.
   * @pattern ^[a-z0-9][a-z0-9_-]*$
   * @maxLength 63
   */
  tenant: string;
}
