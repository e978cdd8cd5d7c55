import { defineFeature } from '../feature';
import { accountContract } from './contract';
import { deleteAccount, finishClosing } from './delete-account';
import { exportAccount } from './export-account';
import { getStatus } from './get-status';
import { accountLimits } from './limits';
import { accountSweep } from './sweep';

/** It walks the other features' declarations, so it holds no list that one could be missing from. */
export default defineFeature(accountContract, {
  name: 'account',
  summary: 'Export and deletion of all that a user has stored. Always on.',
  handlers: { status: getStatus, export: exportAccount, delete: deleteAccount },
  collections: [],
  derivations: [],
  reactions: [finishClosing],
  personalData: [],
  limits: { accountLimits },
  fromOffers: accountSweep,
});
