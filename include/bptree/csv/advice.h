/* Cures for errors about rows. */
#ifndef BPTREE_CSV_ADVICE_H
#define BPTREE_CSV_ADVICE_H

#define KEYS_ALONE_ADVICE "for a tree of keys alone, try bptree -x DEGREE KEY..."

#endif
