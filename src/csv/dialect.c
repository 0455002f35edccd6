#include "bptree/csv/dialect.h"

#include "bptree/base/memory.h"
#include "bptree/csv/cells.h"
#include "bptree/csv/line_kind.h"

enum {
    SAMPLE_LINES = 200,
    WIDEST_BIT = 63
};

/* Ties go to the earlier. The comma is late, since it also turns up inside numbers and text. */
const char dialect_candidates[] = ";|\t, ";

#define CANDIDATE_COUNT (sizeof dialect_candidates - 1)

/* The first lines that may be rows or headers. */
struct sample {
    struct span lines[SAMPLE_LINES];
    size_t count;
    char declared; /* by a `sep=` line above any number, or 0 */
};

static void gather(struct sample *sample, struct span text)
{
    bool met_numbers = false;
    for (struct span line; sample->count < SAMPLE_LINES && record_take_line(&text, &line);) {
        const enum line_kind kind = line_kind_of(line, DELIMITER_NONE);
        if (kind == LINE_DECLARATION && !met_numbers && sample->declared == 0)
            sample->declared = line_declared_delimiter(line);
        if (kind != LINE_FIELDS)
            continue;
        sample->lines[sample->count++] = line;
        met_numbers = met_numbers || dialect_finds_only_numbers(line, 2);
    }
}

static bool splits_spaced_thousands(struct span line, char delimiter)
{
    const struct cell_counts counts = cells_count(line, delimiter);
    return counts.filled > 1 && counts.has_spaced_thousands;
}

/*
 * How much a line speaks for a delimiter: by the numbers that it sets free. One such as 1,290,832
 * counts for its three groups, or the comma would win by cutting it up.
 */
static size_t score_line(struct span line, char delimiter)
{
    const struct cell_counts counts = cells_count(line, delimiter);
    /* A lone number is a comma-separated row, which keeps titles from deciding for a key list. */
    if (counts.all == 1 || (counts.filled == 1 && is_one_of(delimiter, "\t ")))
        return delimiter == ',' ? counts.numeric : 0;
    if (counts.cuts_quotes)
        return 0;
    if (delimiter != DELIMITER_BLANKS)
        return counts.digit_groups;
    /* Titles have spaces and years too, so spaces need a line of nothing but numbers. */
    if (counts.numeric < counts.filled || splits_spaced_thousands(line, '\t') ||
        splits_spaced_thousands(line, ','))
        return 0;
    return counts.digit_groups;
}

/* What splits a header and the first row alike, or 0. A title's spaces do not count. */
static char header_delimiter(struct span header, struct span row)
{
    for (const char *candidate = dialect_candidates; *candidate != DELIMITER_BLANKS; candidate++) {
        const struct cell_counts names = cells_count(header, *candidate);
        const struct cell_counts cells = cells_count(row, *candidate);
        if (names.filled > 1 && names.numeric == 0 && cells.numeric > 0 && names.all == cells.all)
            return *candidate;
    }
    return 0;
}

/* For a sample that has no plain row, such as a header alone: the first that splits the line. */
static char splitting_delimiter(struct span line)
{
    for (const char *candidate = dialect_candidates; *candidate != '\0'; candidate++) {
        if (cells_count(line, *candidate).filled > 1)
            return *candidate;
    }
    return ',';
}

static char likeliest_delimiter(const struct sample *sample)
{
    size_t scores[CANDIDATE_COUNT] = {0};
    size_t best = 0;
    for (size_t line = 0; line < sample->count; line++) {
        if (line > 0 && scores[best] == 0) {
            const char agreed = header_delimiter(sample->lines[line - 1], sample->lines[line]);
            if (agreed != 0)
                return agreed;
        }
        best = 0;
        for (size_t i = 0; i < CANDIDATE_COUNT; i++) {
            scores[i] += score_line(sample->lines[line], dialect_candidates[i]);
            best = scores[i] > scores[best] ? i : best;
        }
    }
    if (scores[best] == 0 && sample->count > 0)
        return splitting_delimiter(sample->lines[sample->count - 1]);
    return dialect_candidates[best];
}

static bool has_outer_bars(struct span line)
{
    const struct cell_counts counts = cells_count(line, DELIMITER_BAR);
    return bar_length(span_trim(line)) > 0 && counts.width < counts.all;
}

/* The first row decides, unless its header shows that the outer bars stand by empty cells. */
static bool has_borders(const struct sample *sample)
{
    size_t row = 0;
    while (row + 1 < sample->count && cells_count(sample->lines[row], DELIMITER_BAR).numeric == 0)
        row++;
    if (sample->count == 0 || bar_length(span_trim(sample->lines[row])) == 0)
        return false;
    if (row == 0)
        return has_outer_bars(sample->lines[row]);
    if (has_outer_bars(sample->lines[row - 1]))
        return true;
    return has_outer_bars(sample->lines[row]) &&
           cells_count(sample->lines[row - 1], DELIMITER_BAR).all !=
               cells_count(sample->lines[row], DELIMITER_BAR).all;
}

static uint64_t width_bit(size_t width)
{
    return UINT64_C(1) << size_min(width, WIDEST_BIT);
}

struct dialect dialect_of(struct span sample_text, char delimiter)
{
    struct sample sample = {.count = 0};
    gather(&sample, sample_text);
    if (delimiter == 0)
        delimiter = sample.declared;
    if (delimiter == 0)
        delimiter = likeliest_delimiter(&sample);
    if (delimiter == DELIMITER_BAR && has_borders(&sample))
        delimiter = DELIMITER_BORDERED;

    struct dialect dialect = {.delimiter = delimiter};
    for (size_t line = 0; line < sample.count; line++) {
        const struct cell_counts counts = cells_count(sample.lines[line], delimiter);
        if (counts.numeric > 0)
            dialect.row_widths |= width_bit(counts.width);
    }
    return dialect;
}

bool dialect_fits_width(struct dialect dialect, size_t width)
{
    return dialect.row_widths == 0 || (dialect.row_widths & width_bit(width)) != 0;
}

bool dialect_finds_only_numbers(struct span line, size_t least)
{
    for (const char *candidate = dialect_candidates; *candidate != '\0'; candidate++) {
        const struct cell_counts counts = cells_count(line, *candidate);
        if (counts.numeric >= least && counts.numeric == counts.filled)
            return true;
    }
    return false;
}

bool dialect_parse_delimiter(const char *text, char *delimiter)
{
    if (strcmp(text, "tab") == 0 || strcmp(text, "\\t") == 0)
        text = "\t";
    if (strcmp(text, "space") == 0)
        text = " ";
    *delimiter = text[0];
    return strlen(text) == 1 && !is_one_of(text[0], "0123456789+-.eE\"#\r\n");
}
