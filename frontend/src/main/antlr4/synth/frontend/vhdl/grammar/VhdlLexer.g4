// The tokens of VHDL. Reserved words are lexed as identifiers and told apart by a table, because
// they depend on the edition and because a small lexer starts quickly.
lexer grammar VhdlLexer;

options { caseInsensitive = true; }

// Reserved words, grouped by the edition that brought them in. Edition relies on this order.
tokens {
  ABS, ACCESS, AFTER, ALIAS, ALL, AND, ARCHITECTURE, ARRAY, ASSERT, ATTRIBUTE, BEGIN, BLOCK, BODY,
  BUFFER, BUS, CASE, COMPONENT, CONFIGURATION, CONSTANT, DISCONNECT, DOWNTO, ELSE, ELSIF, END,
  ENTITY, EXIT, FILE, FOR, FUNCTION, GENERATE, GENERIC, GUARDED, IF, IN, INOUT, IS, LABEL, LIBRARY,
  LINKAGE, LOOP, MAP, MOD, NAND, NEW, NEXT, NOR, NOT, NULL, OF, ON, OPEN, OR, OTHERS, OUT, PACKAGE,
  PORT, PROCEDURE, PROCESS, RANGE, RECORD, REGISTER, REM, REPORT, RETURN, SELECT, SEVERITY, SIGNAL,
  SUBTYPE, THEN, TO, TRANSPORT, TYPE, UNITS, UNTIL, USE, VARIABLE, WAIT, WHEN, WHILE, WITH, XOR,

  GROUP, IMPURE, INERTIAL, LITERAL, POSTPONED, PURE, REJECT, ROL, ROR, SHARED, SLA, SLL, SRA, SRL,
  UNAFFECTED, XNOR,

  ASSUME, CONTEXT, COVER, DEFAULT, FORCE, PARAMETER, PROPERTY, PROTECTED, RELEASE, RESTRICT,
  SEQUENCE, VUNIT
}

BIT_STRING : DIGITS? ([us]? [box] | 'd') '"' ~["\n]* '"';
IDENTIFIER : LETTER (LETTER | [0-9_])* | ('\\' ~[\\\n]* '\\')+;
NUMBER     : DIGITS ('.' DIGITS | '#' [0-9a-z_.]+ '#')? ('e' [+-]? DIGITS)?;
CHARACTER  : '\'' ~[\n] '\'';
STRING     : ('"' ~["\n]* '"')+;

ARROW       : '=>';
BECOMES     : ':=';
BOX         : '<>';
CONDITION   : '??';
LESS_EQUAL  : '<=';
RELATION    : '/=' | '<' | '>' | '>=' | '?=' | '?/=' | '?<' | '?<=' | '?>' | '?>=';
EQUAL       : '=';
POWER       : '**';
STAR        : '*';
SLASH       : '/';
PLUS        : '+';
MINUS       : '-';
AMPERSAND   : '&';
BAR         : '|' | '!';
TICK        : '\'';
DOT         : '.';
COMMA       : ',';
COLON       : ':';
SEMICOLON   : ';';
QUESTION    : '?';
AT          : '@';
CARET       : '^';
OPEN_PAREN  : '(';
CLOSE_PAREN : ')';
OPEN_SQUARE : '[';
CLOSE_SQUARE: ']';
OPEN_BRACE  : '{';
CLOSE_BRACE : '}';
OPEN_PATH   : '<<';
CLOSE_PATH  : '>>';

LINE_COMMENT     : '--' ~[\n]*;
BLOCK_COMMENT    : '/*' .*? '*/';
UNCLOSED_COMMENT : '/*';
TOOL_DIRECTIVE   : '`' ~[\n]*;
SPACE            : [ \t\n\f\u000B\u00A0]+ -> skip;
STRAY            : .;

fragment DIGITS : [0-9] ('_'? [0-9])*;
fragment LETTER options { caseInsensitive = false; } : [a-zA-Z\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u00FF];
