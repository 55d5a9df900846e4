/** The order for lists that people read: p2 before p10. What runs or is printed as JSON goes by code points. */
export const compareNaturally = new Intl.Collator('en', { numeric: true }).compare;
