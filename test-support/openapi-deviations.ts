/** Where Sluice differs from the vendors' OpenAPI files on purpose. */

const probes = {
  finding: /^GET \/api\/v1\/(frontend\/configuration|server\/schemas?|ping): no such operation$/,
  reason: 'No product has a route that names it, so detection asks for the routes of the others.',
};

const fields = {
  finding: /^GET \S+\?fields 200: .* must have required property/,
  reason: 'The files describe `fields`, yet keep the fields that it leaves out as required.',
};

const badListQuery = {
  finding: /^GET \S+\/(schemas|scripts|policies) 400: no such status$/,
  reason:
    "Enterprise's file gives the range of `limit`, but no answer outside it. The sandbox answers as Edge's file says.",
};

const badField = {
  finding: /^GET \S+\}\?fields 400: \/type must be/,
  reason:
    "Edge's file has no error for an unknown name in one item's `fields`. The sandbox gives that of a list.",
};

export const deviations = {
  enterprise: { requests: [probes], responses: [probes, fields, badListQuery] },
  edge: { requests: [], responses: [fields, badField] },
  maps: { requests: [probes] },
};
