// VHDL-87, -93 and -2008, factored so that a few tokens decide each choice. Whatever only types can
// tell apart (calls, indices, slices, conversions, constraints) is one rule, left to analysis.
parser grammar VhdlParser;

options { tokenVocab = VhdlLexer; }

// Design units

designUnit : contextItem* libraryUnit;

contextItem
  : LIBRARY identifierList ';'
  | (USE | CONTEXT) name (',' name)* ';'
  ;

libraryUnit
  : entityDeclaration | architectureBody | packageDeclaration | packageBody
  | configurationDeclaration | contextDeclaration | verificationUnit
  ;

entityDeclaration
  : ENTITY IDENTIFIER IS genericClause? portClause? declaration*
    (BEGIN concurrentStatement*)? END ENTITY? closingName? ';'
  ;

architectureBody
  : ARCHITECTURE IDENTIFIER OF name IS declaration*
    BEGIN concurrentStatement* END ARCHITECTURE? closingName? ';'
  ;

packageDeclaration
  : PACKAGE IDENTIFIER IS
    ( NEW name genericMap?
    | (genericClause (genericMap ';')?)? declaration* END PACKAGE? closingName?
    ) ';'
  ;

packageBody : PACKAGE BODY IDENTIFIER IS declaration* END (PACKAGE BODY)? closingName? ';';

contextDeclaration : CONTEXT IDENTIFIER IS contextItem* END CONTEXT? closingName? ';';

configurationDeclaration
  : CONFIGURATION IDENTIFIER OF name IS declaration* blockConfiguration
    END CONFIGURATION? closingName? ';'
  ;

blockConfiguration
  : FOR name useClause* (blockConfiguration | componentConfiguration)* END FOR ';'
  ;

componentConfiguration
  : FOR componentSpecification (bindingIndication ';')? blockConfiguration? END FOR ';'
  ;

componentSpecification : (identifierList | OTHERS | ALL) ':' name;

bindingIndication : (USE ((ENTITY | CONFIGURATION) name | OPEN))? genericMap? portMap?;

closingName : IDENTIFIER | STRING;

// Interfaces

genericClause : GENERIC interfaceList ';';
portClause    : PORT interfaceList ';';
genericMap    : GENERIC MAP parenthesized;
portMap       : PORT MAP parenthesized;
interfaceList : '(' interfaceItem (';' interfaceItem)* ')';

interfaceItem
  : objectClass=(CONSTANT | SIGNAL | VARIABLE | FILE)? identifierList ':'
    direction=(IN | OUT | INOUT | BUFFER | LINKAGE)? subtypeIndication BUS? (':=' expression)?
                                                                  # interfaceObject
  | TYPE IDENTIFIER                                               # interfaceType
  | subprogramSpecification (IS (name | '<>'))?                   # interfaceSubprogram
  | PACKAGE IDENTIFIER IS NEW name genericMap                     # interfacePackage
  ;

// Declarations

declaration
  : objectDeclaration | typeDeclaration | subtypeDeclaration | subprogram | aliasDeclaration
  | componentDeclaration | attributeDeclaration | attributeSpecification | useClause
  | configurationSpecification | packageDeclaration | packageBody | ignoredDeclaration
  ;

objectDeclaration
  : SHARED? objectClass=(CONSTANT | SIGNAL | VARIABLE | FILE) identifierList ':' subtypeIndication
    (REGISTER | BUS)? (':=' initial=expression)?
    ((OPEN openKind=expression)? IS (IN | OUT)? fileName=expression)? ';'
  ;

typeDeclaration : TYPE IDENTIFIER (IS typeDefinition)? ';';

typeDefinition
  : '(' enumerationLiteral (',' enumerationLiteral)* ')'          # enumerationType
  | RANGE range (UNITS unit+ END UNITS closingName?)?             # numericType
  | ARRAY '(' range (',' range)* ')' OF subtypeIndication         # arrayType
  | RECORD field+ END RECORD closingName?                         # recordType
  | ACCESS subtypeIndication                                      # accessType
  | FILE OF name                                                  # fileType
  | PROTECTED BODY? declaration* END PROTECTED BODY? closingName? # protectedType
  ;

enumerationLiteral : IDENTIFIER | CHARACTER;
unit               : IDENTIFIER ('=' expression)? ';';
field              : identifierList ':' subtypeIndication ';';
subtypeDeclaration : SUBTYPE IDENTIFIER IS subtypeIndication ';';
subtypeIndication  : elementResolution? name name? (RANGE range)?;
elementResolution  : '(' (IDENTIFIER | '.' | ',' | elementResolution)+ ')';

subprogram
  : subprogramSpecification
    ( IS NEW name genericMap?
    | IS declaration* BEGIN statement* END (FUNCTION | PROCEDURE)? closingName?
    )? ';'
  ;

subprogramSpecification
  : (PURE | IMPURE)? (FUNCTION | PROCEDURE) designator=(IDENTIFIER | STRING)
    (GENERIC generics=interfaceList genericMap?)? (PARAMETER? parameters=interfaceList)?
    (RETURN name)?
  ;

aliasDeclaration
  : ALIAS designator=(IDENTIFIER | STRING | CHARACTER) (':' subtypeIndication)? IS name ';'
  ;

componentDeclaration
  : COMPONENT IDENTIFIER IS? genericClause? portClause? END COMPONENT closingName? ';'
  ;

attributeDeclaration : ATTRIBUTE IDENTIFIER ':' name ';';

attributeSpecification
  : ATTRIBUTE IDENTIFIER OF (name (',' name)* | OTHERS | ALL) ':' entityClass IS expression ';'
  ;

entityClass
  : ENTITY | ARCHITECTURE | CONFIGURATION | PROCEDURE | FUNCTION | PACKAGE | TYPE | SUBTYPE
  | CONSTANT | SIGNAL | VARIABLE | COMPONENT | LABEL | LITERAL | UNITS | GROUP | FILE
  ;

useClause : USE name (',' name)* ';';

configurationSpecification : FOR componentSpecification bindingIndication ';' (END FOR ';')?;

ignoredDeclaration : (GROUP | DISCONNECT | DEFAULT | PROPERTY | SEQUENCE) ignoredText ';';

identifierList : IDENTIFIER (',' IDENTIFIER)*;

// Concurrent statements

concurrentStatement : (IDENTIFIER ':')? POSTPONED? concurrentAction ';';

concurrentAction
  : PROCESS ('(' (ALL | name (',' name)*) ')')? IS? declaration*
    BEGIN statement* END POSTPONED? PROCESS closingName?          # processStatement
  | BLOCK ('(' expression ')')? IS? (genericClause (genericMap ';')?)?
    (portClause (portMap ';')?)? declaration*
    BEGIN concurrentStatement* END BLOCK closingName?             # blockStatement
  | FOR IDENTIFIER IN range GENERATE generateBody
    END GENERATE closingName?                                     # forGenerate
  | IF generateBranch (ELSIF generateBranch)* (ELSE generateBranch)?
    END GENERATE closingName?                                     # ifGenerate
  | CASE expression GENERATE generateAlternative+
    END GENERATE closingName?                                     # caseGenerate
  | (COMPONENT | ENTITY | CONFIGURATION) name genericMap? portMap? # instantiation
  | target (assignment | genericMap? portMap?)                    # concurrentSimple
  | selectedAssignment                                            # concurrentSelected
  | assertion                                                     # concurrentAssertion
  | (ASSERT | ASSUME | COVER | RESTRICT | DEFAULT | PROPERTY | SEQUENCE) ignoredText
                                                                  # propertyDirective
  ;

generateBranch      : (IDENTIFIER ':')? expression? GENERATE generateBody;
generateAlternative : WHEN (IDENTIFIER ':')? choices '=>' generateBody;
generateBody        : (declaration* BEGIN)? concurrentStatement* (END IDENTIFIER? ';')?;

// The property language is read only far enough to find its end.

verificationUnit : VUNIT ~'{'* braces;
ignoredText      : (~(';' | '{' | '}') | braces)+;
braces           : '{' (~('{' | '}') | braces)* '}';

// Sequential statements

statement : (IDENTIFIER ':')? action ';';

action
  : target assignment?                                            # simpleStatement
  | selectedAssignment                                            # selectedStatement
  | IF branch (ELSIF branch)* (ELSE statement*)? END IF closingName? # ifStatement
  | CASE '?'? expression IS alternative+ END CASE '?'? closingName? # caseStatement
  | (WHILE expression | FOR IDENTIFIER IN range)? LOOP statement*
    END LOOP closingName?                                         # loopStatement
  | (NEXT | EXIT) IDENTIFIER? (WHEN expression)?                  # jumpStatement
  | RETURN expression?                                            # returnStatement
  | WAIT (ON name (',' name)*)? (UNTIL condition=expression)? (FOR timeout=expression)?
                                                                  # waitStatement
  | assertion                                                     # assertionStatement
  | REPORT message=expression (SEVERITY severity=expression)?     # reportStatement
  | NULL                                                          # nullStatement
  ;

branch      : expression THEN statement*;
alternative : WHEN choices '=>' statement*;
assertion   : ASSERT condition=expression (REPORT message=expression)? (SEVERITY severity=expression)?;
target      : name | parenthesized;

assignment
  : assignmentOperator waveform (WHEN expression (ELSE waveform WHEN expression)* (ELSE waveform)?)?
  | '<=' (FORCE | RELEASE) ignoredText?
  ;

selectedAssignment
  : WITH expression SELECT '?'? target assignmentOperator
    waveform WHEN choices (',' waveform WHEN choices)*
  ;

assignmentOperator : ':=' | '<=' GUARDED? (TRANSPORT | (REJECT expression)? INERTIAL)?;
waveform           : UNAFFECTED | waveformElement (',' waveformElement)*;
waveformElement    : expression (AFTER expression)?;

// Expressions

lonelyExpression : expression EOF;

expression
  : primary
  | operator=(ABS | NOT | '??' | AND | OR | NAND | NOR | XOR | XNOR) expression
  | expression operator='**' expression
  | expression operator=('*' | '/' | MOD | REM) expression
  | operator=('+' | '-') expression
  | expression operator=('+' | '-' | '&') expression
  | expression operator=(SLL | SRL | SLA | SRA | ROL | ROR) expression
  | expression operator=('=' | '<=' | RELATION) expression
  | expression operator=(AND | OR | NAND | NOR | XOR | XNOR) expression
  ;

primary : name | parenthesized | NUMBER IDENTIFIER? | BIT_STRING | NULL | NEW name;

name : (head=(IDENTIFIER | STRING | CHARACTER) | externalName) suffix*;

externalName : '<<' ~'>>'+ '>>';

suffix
  : '.' selected=(IDENTIFIER | STRING | CHARACTER | ALL)
  | TICK (attribute=(IDENTIFIER | RANGE | SUBTYPE) | parenthesized)
  | parenthesized
  | '[' (name (',' name)*)? (RETURN name)? ']'
  ;

parenthesized : '(' element (',' element)* ')';
element       : choices ('=>' choice)?;
choices       : choice (BAR choice)*;
choice        : INERTIAL? range | OTHERS | OPEN | DEFAULT | '<>';
range         : expression ((TO | DOWNTO) expression | RANGE (range | '<>'))?;
