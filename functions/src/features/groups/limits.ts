import { dayMs } from '../../platform/limits';

export const groupSettings = {
  nameLength: 100,
  descriptionLength: 2000,
  /** They are kept in the group's document, so that showing them costs no read. */
  namedRoles: 50,
  roleNameLength: 40,
  /** The owners and admins who stand in for the sender of an invitation that names none. */
  managersChecked: 20,
  /** The owners and admins who are kept from its case, besides those who wrote its texts. */
  managersConcerned: 200,
};

export const groupRateLimits = {
  invite: { calls: 2000, perMs: dayMs },
};
