import type { Kind } from '../../broker/broker-state';

/** Where Data Hub's REST API keeps each kind. The client and the sandbox both read this. */

export const dataHubPath = '/api/v1/data-hub';
export const trialPath = `${dataHubPath}/management/start-trial`;
export const legacyTrialPath = '/api/v1/management/data-governance-hub/start-trial';

interface Collection {
  path: string;
  /** Enterprise 4.15 to 4.19. */
  legacyPath?: string;
  /** The query parameter that selects by id. */
  idFilter: string;
}

export const collections: Record<Kind, Collection> = {
  schema: {
    path: `${dataHubPath}/schemas`,
    legacyPath: '/api/v1/data-validation/schemas',
    idFilter: 'schemaIds',
  },
  script: { path: `${dataHubPath}/scripts`, idFilter: 'scriptIds' },
  'data-policy': {
    path: `${dataHubPath}/data-validation/policies`,
    legacyPath: '/api/v1/data-validation/policies',
    idFilter: 'policyIds',
  },
  'behavior-policy': { path: `${dataHubPath}/behavior-validation/policies`, idFilter: 'policyIds' },
};

export const pageSizes = { least: 10, usual: 50, most: 500 };

/** Enterprise only. */
export const clientsPath = '/api/v1/mqtt/clients';
export const clientPageSizes = { least: 50, usual: 500, most: 2500 };
export const behaviorStatesPath = `${dataHubPath}/behavior-validation/states`;

export const edgePaths = {
  configuration: '/api/v1/frontend/configuration',
  capabilities: '/api/v1/frontend/capabilities',
  login: '/api/v1/auth/authenticate',
  variables: `${dataHubPath}/interpolation-variables`,
  functions: `${dataHubPath}/function-specs`,
};

/** Edge offers a fresh token in this header, shortly before the old one expires. */
export const tokenReissueHeader = 'x-bearer-token-reissue';
