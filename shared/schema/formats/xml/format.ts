import { definedByOptions, type Format } from '../../format';

export const xml: Format = {
  title: 'XML',
  payload: 'xml',
  ...definedByOptions([
    { name: 'rootEntry', title: 'Root element', description: 'Leave it empty to take any.', initial: '' },
    {
      name: 'namespaceAware',
      title: 'Namespace aware',
      description: 'The root is named without its prefix.',
      initial: false,
    },
    {
      name: 'validating',
      title: 'Validating',
      description: 'A payload must follow the DTD inside it.',
      initial: false,
    },
    {
      name: 'coalescing',
      title: 'Coalescing',
      description: 'MAPS joins CDATA sections with the text around them.',
      initial: false,
    },
  ]),
  maps: {
    olderMembers: [
      ['rootEntry', 'root', 'rootEntry'],
      ['namespaceAware', 'namespaceAware'],
      ['validating', 'validating'],
      ['coalescing', 'coalescing'],
    ],
  },
};
