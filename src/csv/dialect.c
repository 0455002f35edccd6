#include "bptree/csv/dialect.h"

#include "bptree/base/decimal.h"
#include "bptree/base/memory.h"
#include "bptree/csv/cells.h"

enum {
    SAMPLE_LINES = 200,
    /* The text that is looked at grows between these sizes, until it shows the rows. */
    FIRST_LOOK_BYTES = 64 << 10,
    LAST_LOOK_BYTES = 64 << 20,
    LOOK_GROWTH = 4,
    WIDEST_BIT = 63
};

/* Ties go to the earlier. The comma is late, since it also turns up inside numbers and text. */
static const char candidates[] = ";|\t, ";

#define CANDIDATE_COUNT (sizeof candidates - 1)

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

/* `delimiter` is the user's, or 0. */
static bool may_be_row(struct span line, char delimiter)
{
    if (!span_has_digit(line))
        return false;
    if (delimiter != 0)
        return cells_count(line, delimiter).numeric > 0;
    if (dialect_finds_only_numbers(line, 1))
        return true;
    for (const char *candidate = candidates; *candidate != DELIMITER_BLANKS; candidate++) {
        if (score_line(line, *candidate) > 0)
            return true;
    }
    return false;
}

/* The first rows, and some of the headings above them. */
struct sample {
    struct span lines[SAMPLE_LINES];
    size_t count;
    char declared; /* by a `sep=` line above any number, or 0 */
    bool has_digit;
    bool has_row;     /* or a title that could be one */
    bool has_numbers; /* a line of nothing else, which no title is */
    struct span last_heading;
    size_t heading_count;
};

static void add_line(struct sample *sample, struct span line, char delimiter)
{
    const bool is_first_row = !sample->has_row && may_be_row(line, delimiter);
    const bool has_first_digit = !sample->has_digit && span_has_digit(line);
    sample->has_row |= is_first_row;
    sample->has_digit |= has_first_digit;
    /* Many titles make way for the rows. Between spaces, a digit may be all that shows one. */
    if ((is_first_row || has_first_digit) && sample->count > SAMPLE_LINES / 2) {
        sample->lines[0] = sample->last_heading;
        sample->count = 1;
    }
    if (!sample->has_row) {
        sample->last_heading = line;
        sample->heading_count++;
    }
    if (sample->count < SAMPLE_LINES)
        sample->lines[sample->count++] = line;
    sample->has_numbers =
        sample->has_numbers || (sample->has_row && dialect_finds_only_numbers(line, 2));
}

static bool is_full(const struct sample *sample)
{
    return sample->has_row ? sample->count == SAMPLE_LINES : sample->heading_count > MOST_HEADINGS;
}

static void gather(struct sample *sample, struct span text, bool is_all, char delimiter)
{
    *sample = (struct sample){.count = 0};
    struct record record;
    while (!is_full(sample) && text.begin < text.end &&
           record_find(text, is_all, DELIMITER_NONE, &record)) {
        const enum line_kind kind = line_kind_of(record.text, DELIMITER_NONE);
        if (kind == LINE_DECLARATION && !sample->has_numbers && sample->declared == 0)
            sample->declared = line_declared_delimiter(record.text);
        if (kind == LINE_FIELDS)
            add_line(sample, record.text, delimiter);
        text.begin = record.next;
    }
}

/* What splits a header and the first row alike, or 0. A title's spaces do not count. */
static char header_delimiter(struct span header, struct span row)
{
    for (const char *candidate = candidates; *candidate != DELIMITER_BLANKS; candidate++) {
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
    for (const char *candidate = candidates; *candidate != '\0'; candidate++) {
        /* With no number set free, a full-width comma is more likely some text's. */
        const bool is_wide = is_one_of(*candidate, ",;") && !span_has_byte(line, *candidate);
        if (!is_wide && cells_count(line, *candidate).filled > 1)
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
            scores[i] += score_line(sample->lines[line], candidates[i]);
            best = scores[i] > scores[best] ? i : best;
        }
    }
    if (scores[best] == 0 && sample->count > 0)
        return splitting_delimiter(sample->lines[sample->count - 1]);
    return candidates[best];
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

static bool is_header_of(struct span line, struct cell_counts row, char delimiter)
{
    return row.all > 1 && cells_count(line, delimiter).all >= row.all && line_has_letter(line);
}

static struct dialect dialect_of(const struct sample *sample, char delimiter)
{
    if (delimiter == 0)
        delimiter = sample->declared;
    if (delimiter == 0)
        delimiter = likeliest_delimiter(sample);
    if (delimiter == DELIMITER_BAR && has_borders(sample))
        delimiter = DELIMITER_BORDERED;

    struct dialect dialect = {.delimiter = delimiter};
    for (size_t line = 0; line < sample->count; line++) {
        const struct cell_counts counts = cells_count(sample->lines[line], delimiter);
        if (counts.numeric == 0)
            continue;
        if (dialect.row_count++ == 0) {
            dialect.first_fields = counts.all;
            dialect.is_spaced = dialect_finds_spacing(sample->lines[line], delimiter);
            dialect.has_header =
                line > 0 && is_header_of(sample->lines[line - 1], counts, delimiter);
        }
        dialect.row_widths |= width_bit(counts.width);
    }
    return dialect;
}

bool dialect_read(struct source *source, char delimiter, struct dialect *dialect,
                  struct error *error)
{
    struct sample sample;
    for (size_t bytes = FIRST_LOOK_BYTES; bytes <= LAST_LOOK_BYTES; bytes *= LOOK_GROWTH) {
        struct span text;
        if (!source_look_ahead(source, bytes, &text, error))
            return false;
        gather(&sample, text, source->exhausted, delimiter);
        if (source->exhausted || sample.has_numbers || is_full(&sample))
            break;
    }
    *dialect = dialect_of(&sample, delimiter);
    return true;
}

bool dialect_reaches_width(struct dialect dialect, size_t width)
{
    return dialect.row_widths == 0 || dialect.row_widths >= width_bit(width);
}

bool dialect_fits_width(struct dialect dialect, size_t width)
{
    return dialect.row_widths == 0 || (dialect.row_widths & width_bit(width)) != 0;
}

/* A quick look, as far as any comment, for what is no part of a number or of what parts them. */
static bool has_text(struct span line)
{
    for (const char *at = line.begin; at < line.end && *at != '#'; at++) {
        if (!is_digit(*at) && (unsigned char)*at < 0x80 && !is_one_of(*at, " ,;|\t\"+-.eE"))
            return true;
    }
    return false;
}

bool dialect_finds_only_numbers(struct span line, size_t least)
{
    if (has_text(line))
        return false;
    for (const char *candidate = candidates; *candidate != '\0'; candidate++) {
        const struct cell_counts counts = cells_count(line, *candidate);
        if (counts.numeric >= least && counts.numeric == counts.filled)
            return true;
    }
    return false;
}

const char *dialect_name_delimiter(char delimiter)
{
    static const char *const names[CANDIDATE_COUNT] = {"semicolon", "bar", "tab", "comma", "space"};
    const char *known =
        strchr(candidates, delimiter == DELIMITER_BORDERED ? DELIMITER_BAR : delimiter);
    return known != NULL ? names[known - candidates] : "--delimiter";
}
