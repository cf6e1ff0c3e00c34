/* The constants by which a method for terms is chosen. They change the time, never an answer. */
#ifndef NFOLD_TERMS_COSTS_H
#define NFOLD_TERMS_COSTS_H

#define NF_FEW_TERMS 6           /* up to so many, halving the items beats adding one at a time */
#define NF_HALVING_ITEMS 2.0     /* it does too with so many items for the square of the terms */
#define NF_DENSE_SPAN 0x1p33     /* sums that span more than this are not expected to be dense */
#define NF_RUN_FROM_LAYERS 400.0 /* items times terms, from which a core is looked for */
#define NF_CORE_SHARE 4          /* a core has at most one item in so many, or k items */
#define NF_CORE_MOST_TERMS 1024  /* of a core of unbounded items */
#define NF_NESTED_CORE_TERMS 24  /* of a core, from which it is searched for a core in turn */
#define NF_SAMPLE_SHARE 8        /* a sample is one item in so many */
#define NF_SAMPLE_MOST_TERMS 16  /* for more, a sample has no long run where a core has none */
#define NF_SAMPLE_CHOICES 256.0  /* for each height, that let a sample expect a long run */
#define NF_OUTLIERS_FROM 32      /* values, among which outliers are looked for */
#define NF_MOST_OUTLIERS 16      /* copies that are set aside */
#define NF_FEW_PATTERNS 64.0     /* sign patterns that cost less than the search for a core */
#define NF_MOST_PATTERNS 0x1p22  /* sign patterns that can be gone through in reasonable time */
#define NF_PATTERN_UNIONS 40.0   /* the unions that cost as much as one pattern's multiple */
#define NF_MOST_LAYERS (1 << 26) /* terms that can be told apart in reasonable time */
#define NF_MOST_UNIONS 0x1p37    /* more would take days */

#endif
