/* The built-in Pascal lexicon for re2c. It only counts the tokens of one file, held in memory. */
#include <stdio.h>
#include <stdlib.h>

int main(int count, char **arguments) {
    FILE *source = count == 2 ? fopen(arguments[1], "rb") : NULL;
    if (!source) return 2;
    fseek(source, 0, SEEK_END);
    size_t size = ftell(source), tokens = 0;
    rewind(source);
    unsigned char *text = calloc(size + 1, 1);
    if (fread(text, 1, size, source) != size) return 2;
    const unsigned char *YYCURSOR = text, *YYLIMIT = text + size, *YYMARKER;
    for (;;) {
    /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:yyfill:enable = 0;
        re2c:eof = 0;

        decimal = [0-9]+ ("." [0-9]+)? ([eE] [+-]? [0-9]+)?;
        piece = "'" [^'\r\n]* "'" | "#" [0-9]+ | "#$" [0-9a-fA-F]+;

        [ \t\r\n\f\x1a]+ | "{" [^}]* "}" | "(*" ([^*] | "*"+ [^*)])* "*"+ ")" | "//" [^\r\n]* { continue; }
        "&"? [a-zA-Z_] [a-zA-Z0-9_]* | decimal | "$" [0-9a-fA-F]+ | "%" [01]+ | "&" [0-7]+ | piece+
            | [-:<>+*/] "=" | "<>" | ".." | "**" | [-+*/=<>[\].,():;^@] { tokens++; continue; }
        $ { printf("%zu\n", tokens); return 0; }
        * { return 1; }
    */
    }
}
