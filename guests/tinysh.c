/*
 * The init and shell of the mini2440, whose ARMv4T CPU cannot run Debian's
 * BusyBox. Built with the kernel's nolibc.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#define MAX_WORDS 16

static const char help[] =
    "cat FILE...           show files\n"
    "echo WORD... [> FILE] print or write words\n"
    "fbpattern [DEPTH]     draw a test pattern\n"
    "reboot                restart the board\n";

static void cat(char **files)
{
    for (; *files; files++) {
        char block[256];
        ssize_t size;
        int file = open(*files, O_RDONLY, 0);

        if (file < 0) {
            printf("cat: cannot open %s\n", *files);
            continue;
        }
        while ((size = read(file, block, sizeof(block))) > 0) {
            write(1, block, size);
        }
        close(file);
    }
}

static void echo(char **words)
{
    int output = 1;

    for (char **word = words; *word; word++) {
        if (!strcmp(*word, ">") && word[1]) {
            output = open(word[1], O_WRONLY | O_CREAT | O_TRUNC, 0644);
            if (output < 0) {
                printf("echo: cannot open %s\n", word[1]);
                return;
            }
            *word = NULL;
            break;
        }
    }
    for (; *words; words++) {
        size_t length = strlen(*words);

        /* One write for a word and its end: sysfs parses each on its own. */
        (*words)[length] = words[1] ? ' ' : '\n';
        write(output, *words, length + 1);
    }
    if (output != 1) {
        close(output);
    }
}

static void run_program(char **words)
{
    int status;

    if (fork() == 0) {
        chdir("/bin");
        execve(words[0], words, NULL);
        printf("%s: not found; the commands are\n%s", words[0], help);
        exit(127);
    }
    wait(&status);
}

/* Cut a line into words, in place, and end the list with NULL. */
static void split(char *line, char **words)
{
    int count = 0;

    for (char *c = line; *c; c++) {
        if (isspace(*c)) {
            *c = '\0';
        } else if ((c == line || !c[-1]) && count < MAX_WORDS) {
            words[count++] = c;
        }
    }
    words[count] = NULL;
}

static void run(char **words)
{
    if (!strcmp(words[0], "cat")) {
        cat(words + 1);
    } else if (!strcmp(words[0], "echo")) {
        echo(words + 1);
    } else if (!strcmp(words[0], "help")) {
        fputs(help, stdout);
    } else if (!strcmp(words[0], "reboot")) {
        reboot(LINUX_REBOOT_CMD_RESTART);
    } else {
        run_program(words);
    }
}

int main(void)
{
    mount("dev", "/dev", "devtmpfs", 0, NULL);
    mount("proc", "/proc", "proc", 0, NULL);
    mount("sys", "/sys", "sysfs", 0, NULL);
    puts("This is a tiny shell. Type 'help' for its commands.");

    for (;;) {
        char line[256] = "", *words[MAX_WORDS + 1];

        fputs("lcdsim# ", stdout);
        read(0, line, sizeof(line) - 1);
        split(line, words);
        if (words[0]) {
            run(words);
        }
    }
}
