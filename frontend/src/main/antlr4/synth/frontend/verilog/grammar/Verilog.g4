// Verilog and SystemVerilog in one grammar.
//
// Tokens come from synth.frontend.verilog.parse.Scanner, which finds the keywords and operators in
// this grammar's vocabulary, knows which edition reserves a word, and takes attributes and
// directives out of the stream. Rules are left-factored so that nearly every choice needs one token
// of lookahead. They therefore accept more than the standards do; the tree builders refuse the rest.
grammar Verilog;

tokens { Identifier, SystemName, Number, RealNumber, FillNumber, StringLiteral, TableRow, Invalid, Specialization }

// A file is read one description at a time, so that an error in one does not hide the others.
description : unit | primitive | config | item ;
sourceText : description* EOF ;
soleExpression : expression EOF ;

unit
  : kind=('module' | 'macromodule' | 'interface' | 'package') lifetime? Identifier importItem*
    parameterList? portList? ';' item* end=('endmodule' | 'endinterface' | 'endpackage') label?
  ;

primitive
  : 'primitive' Identifier portList ';' item* 'table' TableRow* 'endtable' 'endprimitive' label?
  ;

config : 'config' Identifier ';' configRule* 'endconfig' label? ;
configRule : words+=~(';' | '#' | 'endconfig')+ ('#' arguments)? ';' ;
label : ':' Identifier ;
lifetime : 'automatic' | 'static' ;
parameterList : '#' '(' (parameterEntry (',' parameterEntry)*)? ')' ;
parameterEntry : keyword=('parameter' | 'localparam')? (isType='type' | typeOrImplicit) declarator ;
portList : '(' port (',' port)* ')' ;

port
  : direction? netType? isVar='var'? typeOrImplicit declarator      # declaredPort
  | 'interface' ('.' Identifier)? declarator                        # interfacePort
  | direction? '.' Identifier '(' expression? ')'                   # explicitPort
  | braces                                                          # joinedPort
  |                                                                 # blankPort
  ;

direction : 'input' | 'output' | 'inout' | 'ref' | 'const' 'ref' ;

// Items

item
  : declaration
  | namedTypeDeclaration
  | netDeclaration
  | continuousAssign
  | instantiation
  | gateInstantiation
  | process
  | subroutine
  | generateRegion
  | generateBlock
  | generateIf
  | generateCase
  | generateFor
  | genvars
  | defparams
  | modports
  | alias
  | elaborationTask
  | ignoredItem
  | refusedItem
  | ';'
  ;

declaration : portDeclaration | variableDeclaration | parameters | typedef | importItem | let ;
portDeclaration : direction netType? isVar='var'? typeOrImplicit declarators ';' ;

variableDeclaration
  : (qualifier+ typeOrImplicit | keywordType) declarators ';'
  ;

qualifier : 'const' | 'var' | 'automatic' | 'static' ;
namedTypeDeclaration : namedType declarators ';' ;

netDeclaration
  : netType strength? ('vectored' | 'scalared')? typeOrImplicit delay? declarators ';'
  ;

netType
  : 'wire' | 'uwire' | 'tri' | 'wand' | 'triand' | 'wor' | 'trior' | 'tri0' | 'tri1' | 'trireg'
  | 'supply0' | 'supply1'
  ;

parameters
  : keyword=('parameter' | 'localparam' | 'specparam') (isType='type' | typeOrImplicit)
    declarators ';'
  ;

typedef
  : 'typedef' dataType declarator ';'
  | 'typedef' name Specialization arguments specialized=Identifier ';'
  | 'typedef' ('enum' | 'struct' | 'union' | 'class')? Identifier ';'
  ;

let : 'let' Identifier portList? '=' expression ';' ;
importItem : keyword=('import' | 'export') imported (',' imported)* ';' ;
imported : from=(Identifier | '*') '::' what=(Identifier | '*') ;
declarators : declarator (',' declarator)* ;
declarator : Identifier dimension* ('=' minTypMax)? ;
genvars : 'genvar' Identifier (',' Identifier)* ';' ;
continuousAssign : 'assign' strength? delay? assignment (',' assignment)* ';' ;
defparams : 'defparam' assignment (',' assignment)* ';' ;
assignment : operand '=' minTypMax ;
alias : 'alias' operand ('=' operand)+ ';' ;
elaborationTask : SystemName arguments? ';' ;

instantiation
  : Identifier strength? ('#' (arguments | delayValue))? instance (',' instance)* ';'
  ;

gateInstantiation : gateType strength? delay? instance (',' instance)* ';' ;
instance : (Identifier dimension*)? arguments ;

gateType
  : 'and' | 'nand' | 'or' | 'nor' | 'xor' | 'xnor' | 'buf' | 'not' | 'bufif0' | 'bufif1' | 'notif0'
  | 'notif1' | 'nmos' | 'pmos' | 'rnmos' | 'rpmos' | 'cmos' | 'rcmos' | 'tran' | 'rtran' | 'tranif0'
  | 'tranif1' | 'rtranif0' | 'rtranif1' | 'pullup' | 'pulldown'
  ;

strength : '(' strengthLevel (',' strengthLevel)? ')' ;

strengthLevel
  : 'supply0' | 'supply1' | 'strong0' | 'strong1' | 'pull0' | 'pull1' | 'weak0' | 'weak1' | 'highz0'
  | 'highz1' | 'small' | 'medium' | 'large'
  ;

delay : '#' (delayValue | balanced) ;
delayValue : Number | RealNumber | Identifier ('::' Identifier)? ;

process
  : kind=('always' | 'always_comb' | 'always_ff' | 'always_latch' | 'initial' | 'final') statement
  ;

subroutine
  : kind=('function' | 'task') lifetime? typeOrImplicit Identifier portList? ';' statement*
    end=('endfunction' | 'endtask') label?
  ;

generateRegion : 'generate' item* 'endgenerate' ;
generateBlock : (Identifier ':')? 'begin' blockName=label? item* 'end' closing=label? ;
generateIf : 'if' '(' expression ')' item ('else' item)? ;
generateCase : 'case' '(' expression ')' generateCaseItem* 'endcase' ;
generateCaseItem : caseLabels item ;

generateFor
  : 'for' '(' 'genvar'? Identifier '=' first=expression ';' condition=expression ';' step ')' item
  ;

modports : 'modport' modport (',' modport)* ';' ;
modport : Identifier '(' modportEntry (',' modportEntry)* ')' ;

modportEntry
  : (direction | other=('import' | 'export' | 'clocking'))?
    ( Identifier
    | '.' Identifier '(' expression? ')'
    | ('function' | 'task') typeOrImplicit Identifier portList?
    )
  ;

ignoredItem
  : 'specify' ~'endspecify'* 'endspecify'
  | 'property' ~'endproperty'* 'endproperty' label?
  | 'sequence' ~'endsequence'* 'endsequence' label?
  | 'covergroup' ~'endgroup'* 'endgroup' label?
  | 'checker' ~'endchecker'* 'endchecker' label?
  | ('default' | 'global')? 'clocking' Identifier? '@' ~'endclocking'* 'endclocking' label?
  | 'default' ('clocking' Identifier | 'disable' ~';'*) ';'
  | ('timeunit' | 'timeprecision') ~';'* ';'
  | ('import' | 'export') StringLiteral ~';'* ';'
  | 'extern' ~';'* ';'
  | (Identifier ':')? assertion
  ;

refusedItem
  : 'virtual'? what='class' lifetime? Identifier ~'endclass'* 'endclass' label?
  | what='program' ~'endprogram'* 'endprogram' label?
  | what=('bind' | 'nettype' | 'interconnect') ~';'* ';'
  | what='virtual' (Identifier | 'interface') ~';'* ';'
  ;

// Rules for the tokens that 'refusedItem' has passed over. What they cannot read is verification code.
bindDirective : 'bind' scope=instancePath (':' instancePath (',' instancePath)*)? instantiation EOF ;
instancePath : (Identifier | SystemName) ('.' Identifier | '[' ~']'+ ']')* ;
classDeclaration : 'virtual'? 'class' lifetime? Identifier parameterList? ';' classItem* 'endclass' label? EOF ;
classItem : 'static' subroutine | declaration | ';' ;

assertion
  : ('assert' | 'assume' | 'cover' | 'restrict' | 'expect') (concurrent=('property' | 'sequence') | 'final' | delay)?
    balanced (pass=statement ('else' fail=statement)? | 'else' fail=statement)
  ;

balanced : '(' (balanced | ~('(' | ')'))* ')' ;

// Types

typeOrImplicit : dataType | signing? dimension* ;
dataType : keywordType | namedType ;
namedType : name ('.' Identifier)? dimension* ;
keywordType : (builtinType signing? | structType | enumType | typeOf) dimension* ;
signing : 'signed' | 'unsigned' ;
typeOf : 'type' '(' expression ')' ;

builtinType
  : 'reg' | 'logic' | 'bit' | 'byte' | 'shortint' | 'int' | 'longint' | 'integer' | 'time' | 'real'
  | 'realtime' | 'shortreal' | 'string' | 'void' | 'event' | 'chandle'
  ;

structType
  : kind=('struct' | 'union') tagged='tagged'? (packed='packed' signing?)? '{' structMember+ '}'
  ;

structMember : ('rand' | 'randc')? dataType declarators ';' ;
enumType : 'enum' dataType? '{' declarator (',' declarator)* '}' ;
dimension : '[' (expression (':' expression)? | '*')? ']' ;

// Statements

statement
  : simpleStatement
  | block
  | ifStatement
  | caseStatement
  | forLoop
  | foreachLoop
  | loop
  | doWhile
  | timedStatement
  | jump
  | proceduralDrive
  | declaration
  | assertion
  | refusedStatement
  | ';'
  ;

// An assignment, a call, a declaration of a named type, or the label of another statement.
simpleStatement
  : target ( assignOperator timing? expression ';' | declarators ';' | ':' statement | ';' )
  ;

target : increment=('++' | '--')? (name | braces | pattern | discarded='void') postfix* ;

assignOperator
  : '=' | '<=' | '+=' | '-=' | '*=' | '/=' | '%=' | '&=' | '|=' | '^=' | '<<=' | '>>=' | '<<<=' | '>>>='
  ;

timing : delay | eventControl | 'repeat' '(' expression ')' eventControl ;

block
  : opening=('begin' | 'fork') blockName=label? statement*
    end=('end' | 'join' | 'join_any' | 'join_none') closing=label?
  ;

promise : 'unique' | 'unique0' | 'priority' ;
ifStatement : promise? 'if' '(' expression ')' statement ('else' statement)? ;

caseStatement
  : promise? kind=('case' | 'casez' | 'casex') '(' expression ')' inside='inside'? caseItem* 'endcase'
  ;

caseItem : caseLabels statement ;
caseLabels : 'default' ':'? | member (',' member)* ':' ;
forLoop : 'for' '(' (forStart (',' forStart)*)? ';' expression? ';' (step (',' step)*)? ')' statement ;
forStart : 'var'? (keywordType Identifier | target Identifier?) '=' expression ;
step : target (assignOperator expression)? ;
foreachLoop : 'foreach' '(' name foreachPart+ ')' statement ;
foreachPart : '.' Identifier | '[' loopVariable (',' loopVariable)* ']' ;
loopVariable : expression? ;
loop : (kind='forever' | kind=('while' | 'repeat') '(' expression ')') statement ;
doWhile : 'do' statement 'while' '(' expression ')' ';' ;
timedStatement : (delay | eventControl | 'wait' '(' expression ')') statement ;
eventControl : '@' ('*' | Identifier ('.' Identifier)* | '(' ('*' | events) ')') ;
events : event (('or' | ',') event)* ;
event : edge=('posedge' | 'negedge' | 'edge')? expression ('iff' expression)? | '(' edgeEvents ')' ;
edgeEvents : edge=('posedge' | 'negedge' | 'edge') expression (('or' | ',') events)? ;

jump
  : (kind=('break' | 'continue') | kind='return' expression? | kind='disable' expression) ';'
  ;

proceduralDrive : (kind=('assign' | 'force') assignment | kind=('deassign' | 'release') operand) ';' ;

refusedStatement
  : what=('->' | '->>') ~';'* ';'
  | what=('wait' | 'disable') 'fork' ';'
  | what='randcase' ~'endcase'* 'endcase'
  ;

// Expressions. Precedence is applied by the tree builder.

expression : operand operation* ;
operation : binaryOperator operand | '?' expression ':' operand | 'inside' '{' member (',' member)* '}' ;
member : expression | '[' expression ':' expression ']' ;
minTypMax : expression (':' expression ':' expression)? ;
operand : unaryOperator* (primary postfix* | keywordType postfixCast?) ;
unaryOperator : '+' | '-' | '!' | '~' | '&' | '~&' | '|' | '~|' | '^' | '~^' | '^~' | '++' | '--' ;

binaryOperator
  : '+' | '-' | '*' | '/' | '%' | '**' | '==' | '!=' | '===' | '!==' | '==?' | '!=?' | '&&' | '||'
  | '<' | '<=' | '>' | '>=' | '&' | '|' | '^' | '~^' | '^~' | '~&' | '~|' | '<<' | '>>' | '<<<' | '>>>'
  | '->' | '<->'
  ;

primary
  : name
  | literal=(Number | RealNumber | FillNumber | StringLiteral | '$' | 'signed' | 'unsigned' | 'const' | 'new' | 'null')
  | '(' minTypMax (assignOperator expression)? ')'
  | braces
  | pattern
  ;

name : (Identifier | SystemName) scopeStep* ;
// The scanner tells the '#' of a class's parameters from an instance's by the '::' that follows them.
scopeStep : (Specialization arguments)? '::' Identifier ;

postfix
  : '[' expression (separator=(':' | '+:' | '-:') expression)? ']'
  | '.' (Identifier | method=('and' | 'or' | 'xor' | 'unique'))
  | arguments
  | postfixCast
  | increment=('++' | '--')
  ;

postfixCast : '\'' '(' expression ')' | pattern ;
arguments : '(' argument (',' argument)* ')' ;
argument : '.' Identifier (open='(' minTypMax? ')')? | wildcard='.*' | minTypMax | ;

braces
  : '{' ( stream=('<<' | '>>') expression? braces
        | expression (braces | (',' expression)*)
        | ) '}'
  ;

pattern : '\'{' (patternEntry (braces | (',' patternEntry)*))? '}' ;
patternEntry : isDefault='default' ':' expression | expression (':' expression)? ;
