#include "bptree/compare/start_advice.h"

#include <string.h>

#include "bptree/compare/printed.h"

#define CRLF_ADVICE "script has Windows line ends (CRLF). Save it with LF line ends"

enum {
    SCRIPT_BYTES = 4096 /* a script that only starts a program is shorter */
};

static bool is_file(const char *name)
{
    struct os_facts facts;
    return os.examine_path(name, &facts) == 0 && facts.kind == OS_REGULAR;
}

static bool is_script_name(const char *name)
{
    static const char *const endings[] = {".sh", ".bat", ".cmd", NULL};
    return strrchr(name, '.') != NULL && span_is_among(span_of(strrchr(name, '.')), endings);
}

/* The start of the script in a command such as `./run` or `sh run.sh`. Empty if there is none. */
static void read_script(const struct program *program, char text[SCRIPT_BYTES + 1])
{
    const char *last = program->command[program->word_count - 1];
    const char *name = is_script_name(last) ? last : program->command[0];
    struct file file = {OS_CLOSED, name};
    struct error ignored;
    uint64_t size = 0;
    size_t count = 0;
    const bool is_read = is_file(name) && file_open_input(&file, name, &size, &ignored) &&
                         file_read(file, text, SCRIPT_BYTES, &count, &ignored);
    file_close(&file);
    text[is_read ? count : 0] = '\0';
    if (!is_script_name(name) && strncmp(text, "#!", 2) != 0)
        text[0] = '\0';
}

static bool has_harmful_crlf(const char *script)
{
    return os.shell_expands_wildcards && script[strcspn(script, "\r\n")] == '\r';
}

static const char *advice_if_not_found(const struct program *program)
{
    const char *name = program->command[0];
    const bool has_folder = os_folder_length(name) > 0;
    char script[SCRIPT_BYTES + 1];
    read_script(program, script);
    if (strchr(name, ' ') != NULL && !is_file(name))
        return "; give the command as separate words, with no quotes around the whole of it";
    if (has_folder && !is_file(name))
        return "";
    if (has_folder)
        return has_harmful_crlf(script)
                   ? "; the " CRLF_ADVICE
                   : "; the file is there, but not the interpreter that it names";
    if (!os.shell_expands_wildcards)
        return "; it is not on the PATH. MSYS2 hides the PATH of Windows, unless it is started "
               "with MSYS2_PATH_TYPE=inherit";
    return is_file(name) ? "; for a program in this folder, put ./ before its name"
                         : "; it is not on the PATH as a program";
}

const char *advice_if_not_started(const struct program *program, os_cause cause)
{
    const char *name = program->command[0];
    struct os_facts facts;
    if (os.examine_path(name, &facts) == 0 && facts.kind == OS_FOLDER)
        return "; that is a folder. Give the command that starts the program, such as ./run";
    /* The system also says "denied" if it may not look into one of the PATH's folders. */
    if (cause == ENOENT || (cause == EACCES && (os_folder_length(name) == 0 || !is_file(name))))
        return advice_if_not_found(program);
    if (cause == EACCES)
        return "; allow it to run with chmod +x, or put its interpreter before it, such as python3";
    if (cause == ENOEXEC)
        return "; if it is a script, put its interpreter before it, such as sh or python3";
    return "";
}

const char *advice_if_no_index(const struct program *program, const struct failure *failure)
{
    char script[SCRIPT_BYTES + 1];
    read_script(program, script);
    const bool changes_folder = span_has_any(span_of(script), "\ncd | cd |pushd |chdir(");
    if (has_harmful_crlf(script))
        return "\nThe " CRLF_ADVICE ".";
    if (changes_folder && !os_is_absolute(program->work.text))
        return "\nThe script changes folder, so the path of INDEX may lead nowhere.\n"
               "Give --folder with a full path, or take the change of folder out.";
    /* A program that reads commands just ends, asks for ever, or throws one of these. */
    if (!has_died(failure) || span_has_any(span_of(failure->exception), "EOFError|NoSuchElement"))
        return "\nEach command is given as arguments, and standard input is empty.";
    return "";
}
