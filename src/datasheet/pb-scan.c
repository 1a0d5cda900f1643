#include "pb-scan.h"

static const GRegex *compile(const char *pattern)
{
    static GMutex lock;
    static GHashTable *compiled;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    if (compiled == NULL)
        compiled = g_hash_table_new(NULL, NULL);
    GRegex *regex = g_hash_table_lookup(compiled, pattern);
    if (regex == NULL) {
        g_autoptr(GError) error = NULL;
        regex = g_regex_new(pattern, 0, 0, &error);
        if (regex == NULL)
            g_error("%s", error->message);
        g_hash_table_insert(compiled, (gpointer)pattern, regex);
    }
    return regex;
}

gboolean pb_has(const char *text, const char *pattern)
{
    return text != NULL && g_regex_match(compile(pattern), text, 0, NULL);
}

GMatchInfo *pb_matches(const char *text, const char *pattern)
{
    GMatchInfo *match = NULL;
    g_regex_match(compile(pattern), text, 0, &match);
    return match;
}

char *pb_capture(const char *text, const char *pattern)
{
    g_autoptr(GMatchInfo) match = pb_matches(text, pattern);
    return g_match_info_matches(match) ? g_match_info_fetch(match, 1) : NULL;
}

double pb_match_number(const GMatchInfo *match, int group)
{
    g_autofree char *text = g_match_info_matches(match) ? g_match_info_fetch(match, group) : NULL;
    PbFigure figure = pb_figure_read(text != NULL ? text : "");
    return figure.kind == PB_FIGURE_NUMBER ? figure.value : NAN;
}

double pb_capture_number(const char *text, const char *pattern)
{
    g_autoptr(GMatchInfo) match = pb_matches(text, pattern);
    return pb_match_number(match, 1);
}

char *pb_replace(const char *text, const char *pattern, const char *replacement)
{
    char *result = g_regex_replace(compile(pattern), text, -1, 0, replacement, 0, NULL);
    return result != NULL ? result : g_strdup(text);
}

static const PbUnit units[] = {
    {"|v|vdc|volt|volts|vp-p|", "V", 1},
    {"|mv|mvp-p|mvpp|mvdc|", "V", 1e-3},
    {"|a|adc|amp|", "A", 1},
    {"|ma|madc|marms|", "A", 1e-3},
    {"|μa|ua|", "A", 1e-6},
    {"|w|watt|watts|", "W", 1},
    {"|mw|", "W", 1e-3},
    {"|hz|fps|", "Hz", 1},
    {"|khz|", "Hz", 1e3},
    {"|mhz|", "Hz", 1e6},
    {"|s|sec|", "s", 1},
    {"|ms|msec|", "s", 1e-3},
    {"|μs|us|usec|μsec|", "s", 1e-6},
    {"|ns|nsec|", "s", 1e-9},
    {"|ps|", "s", 1e-12},
    {"|h|hr|hrs|hour|hours|", "h", 1},
    {"|mm|", "m", 1e-3},
    {"|cm|", "m", 1e-2},
    {"|μm|um|", "m", 1e-6},
    {"|in|inch|inches|\"|''|", "m", 0.0254},
    {"|g|gram|grams|", "g", 1},
    {"|kg|", "g", 1e3},
    {"|oz|", "g", 28.349523125},
    {"|lb|lbs|", "g", 453.59237},
    {"|ohm|ohms|Ω|", "Ω", 1},
    {"|kohm|kΩ|", "Ω", 1e3},
    {"|nf|", "F", 1e-9},
    {"|uf|μf|", "F", 1e-6},
    {"|%|", "%", 1},
    {"|%rh|rh|", "%", 1},
    {"|°c|oc|degc|c|", "°C", 1},
    {"|°|deg|degree|degrees|", "°", 1},
    {"|cd/m2|cd/m²|cd/m|cd/m^2|cd/|cd|nit|nits|", "cd/m²", 1},
    {"|fl|ft-l|ftl|", "cd/m²", 3.4262591},
    {"|cd/m²/hz|nits/hz|nit/hz|", "cd/m²/Hz", 1},
    /* Nothing is read in these, but a row that has one must not pass for a row with no unit. */
    {"|°f|degf|", "°F", 1},
    {"|lx|lux|", "lx", 1},
    {"|lm|", "lm", 1},
    {"|mcd|", "mcd", 1},
    {"|frames|", "frames", 1},
    {"|db|", "dB", 1},
    {"|ui|", "UI", 1},
    {"|gbit/s|gbps|", "bit/s", 1e9},
    {"|mbps|", "bit/s", 1e6},
    {"|px|pixel|pixels|dot|dots|clock|clocks|clk|clks|dclk|pclk|tc|tclk|tclock|tdclk|tcph|dotclk|"
     "dclks|dck|tck|tclkin|tpclk|",
     "px", 1},
    {"|lines|line|th|thp|tline|hsync|hs|hsd|", "lines", 1},
};

const PbUnit *pb_unit_find(const char *text)
{
    char key[20] = "|";
    gsize length = 1;
    for (; *text != '\0'; text++) {
        if (length + 2 >= sizeof key || *text == '|')
            return NULL;
        if (strchr("()[]. ,", *text) == NULL)
            key[length++] = g_ascii_tolower(*text);
    }
    key[length] = '|';
    for (gsize i = 0; length > 1 && i < G_N_ELEMENTS(units); i++) {
        if (strstr(units[i].names, key) != NULL)
            return &units[i];
    }
    return NULL;
}

gboolean pb_unit_is(const PbUnit *unit, const char *base)
{
    return unit != NULL && g_str_equal(unit->base, base);
}

/* Reads digits with their marks. "1,200" is twelve hundred, but "3,3" and "0,313" are decimals. */
static const char *read_digits(const char *at, double *value)
{
    char digits[24] = "";
    gsize length = 0;
    gboolean decimal = FALSE;
    /* "05" is what is left of "0.5" when the point is not recognized. */
    if (!g_ascii_isdigit(at[0]) || (at[0] == '0' && g_ascii_isdigit(at[1])))
        return NULL;
    for (; length + 1 < sizeof digits; at++) {
        gboolean mark = (*at == '.' || *at == ',') && !decimal && g_ascii_isdigit(at[1]);
        if (g_ascii_isdigit(*at)) {
            digits[length++] = *at;
        } else if (!mark) {
            break;
        } else if (*at == '.' || digits[0] == '0' || strspn(at + 1, "0123456789") != 3) {
            digits[length++] = '.';
            decimal = TRUE;
        }
    }
    *value = g_ascii_strtod(digits, NULL);
    return at;
}

static const char *skip(const char *at, const char *prefix)
{
    return g_str_has_prefix(at, prefix) ? at + strlen(prefix) : at;
}

/* The "(1)" of "3.6(1)", or a "(Note 1)". */
static const char *skip_footnote(const char *at)
{
    return strchr(at, '(') != NULL && pb_has(at, "(?i)^(\\(\\*?\\d\\)| ?\\(note ?\\d\\))$")
               ? at + strlen(at)
               : at;
}

static gboolean read_number(const char *text, PbFigure *figure)
{
    const char *at = skip(skip(text + strspn(text, "( "), "±"), "+/-");
    gboolean negative = *at == '-';
    at = read_digits(at + strspn(at, negative ? "- " : "+ "), &figure->value);
    if (at == NULL)
        return FALSE;
    if (negative)
        figure->value = -figure->value;
    if ((*at == 'k' || *at == 'K') && !g_ascii_isalpha(at[1]) && (guchar)at[1] < 0x80) {
        figure->value *= 1000;
        at++;
    }
    at = skip_footnote(at);
    at += strspn(at, ") ");
    const char *spread = skip(skip(at, "±"), "+/-");
    if (spread != at && (at = read_digits(spread + strspn(spread, " "), &figure->spread)) == NULL)
        return FALSE;
    at = skip(skip(at, ":1"), ": 1");
    if (at[strspn(at, ")*, ")] == '\0')
        return TRUE;
    figure->unit = pb_unit_find(at);
    return figure->unit != NULL;
}

static gboolean is_formula(const char *text)
{
    if (strpbrk(text, "0123456789+-") == NULL && strcasestr(text, "tbd") == NULL)
        return FALSE;
    return pb_has(text, "(?i)^\\(?(tbd|[\\d.]+ ?[*x×]? ?(io|d)?v(dd|cc|ci)\\w*|[\\d.]+ ?\\+ ?[a-z]|"
                        "(t\\w{1,3}|\\w?v\\w{2,4}) ?[-+] ?(t\\w{1,3}|[\\d.]+)|"
                        "typ\\.? ?[-+] ?[\\d.]*)\\)?$");
}

PbFigure pb_figure_read(const char *text)
{
    PbFigure figure = {PB_FIGURE_NUMBER, NAN, NAN, NULL};
    if (read_number(text, &figure))
        return figure;
    figure = (PbFigure){PB_FIGURE_TEXT, NAN, NAN, NULL};
    if (*text == '\0')
        figure.kind = PB_FIGURE_EMPTY;
    else if (text[strspn(text, "-_/ ")] == '\0' || g_ascii_strcasecmp(text, "n/a") == 0)
        figure.kind = PB_FIGURE_DASH;
    else if (is_formula(text))
        figure.kind = PB_FIGURE_FORMULA;
    return figure;
}
