package synth.frontend.verilog.preprocess;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import synth.base.Budget;
import synth.base.InputException;
import synth.base.Location;
import synth.base.SourceFile;
import synth.base.Spelling;
import synth.frontend.directive.DirectiveComment;
import synth.frontend.verilog.syntax.CompilerSettings;

/** The preprocessing of one file. Includes and macros are cursors on a stack. */
final class FileExpansion {
  /** What each expansion is charged beyond its length, so that empty ones count too. */
  private static final int EXPANSION_COST = 50;

  private static final Set<String> NET_TYPES =
      Set.of(
          "none", "wire", "uwire", "tri", "tri0", "tri1", "wand", "triand", "wor", "trior",
          "trireg");

  private final Preprocessor shared;
  private final Deque<TextCursor> cursors = new ArrayDeque<>();
  private final Deque<Boolean> editions = new ArrayDeque<>();
  private final IfdefStack conditionals = new IfdefStack();
  private final Budget budget;
  private final VppDirectives extensions;
  private ExpandedText output = new ExpandedText();

  /** The comment that opened the region that is not read, while inside one. */
  private @Nullable Location hiddenSince;

  FileExpansion(Preprocessor shared) {
    this.shared = shared;
    extensions = new VppDirectives(shared, this);
    budget = new Budget(shared.limits.expansion());
  }

  ExpandedText run(SourceFile file) {
    TextCursor cursor = new TextCursor(file);
    output.change(shared.settings);
    output.append(cursor, 0, 0);
    process(cursor);
    conditionals.requireClosed();
    if (hiddenSince != null) {
      shared.diagnostics.warning(
          hiddenSince,
          "unclosed-region",
          "nothing turns synthesis on again before the end of the file");
    }
    return output;
  }

  void process(TextCursor text) {
    int floor = cursors.size();
    push(text);
    while (cursors.size() > floor) {
      TextCursor cursor = cursors.getFirst();
      int start = cursor.position();
      cursor.skipPlainText();
      copy(cursor, start);
      if (cursor.atEnd()) {
        cursors.pop();
      } else if (cursor.atComment()) {
        comment(cursor);
      } else {
        directive(cursor, floor);
      }
    }
  }

  private void push(TextCursor cursor) {
    if (cursors.size() > shared.limits.recursion()) {
      throw new InputException(
          cursor.locate(cursor.position()),
          "limit",
          "macros and includes nest more than "
              + shared.limits.recursion()
              + " deep; unless one uses itself, raise -max-recursion");
    }
    cursors.push(cursor);
  }

  void charge(int characters, Location location) {
    if (!budget.spend((long) characters + EXPANSION_COST)) {
      throw new InputException(
          location,
          "limit",
          "macros and includes expand to more than "
              + shared.limits.expansion()
              + " characters; -max-expansion raises the limit");
    }
  }

  void insert(String text, TextCursor cursor, int offset) {
    charge(text.length(), cursor.locate(offset));
    push(cursor.replacement(text, offset));
  }

  private boolean isReading() {
    return conditionals.isActive() && hiddenSince == null;
  }

  private void copy(TextCursor cursor, int start) {
    if (isReading() && cursor.position() > start) {
      output.append(cursor, start, cursor.position());
    }
  }

  private void comment(TextCursor cursor) {
    int start = cursor.position();
    cursor.step();
    Optional<DirectiveComment> directive =
        conditionals.isActive()
            ? Lexical.directiveIn(cursor.text(), start, cursor.position())
            : Optional.empty();
    if (directive.filter(DirectiveComment::turnsOff).isPresent() && shared.turnOff()) {
      copy(cursor, start);
      hide(cursor.locate(start));
    } else if (directive.filter(DirectiveComment::turnsOn).isPresent()) {
      hiddenSince = null;
    } else {
      copy(cursor, start);
    }
  }

  private void hide(Location location) {
    if (hiddenSince != null) {
      DirectiveComment.alreadyOff(hiddenSince, location)
          .ifPresent(text -> shared.diagnostics.warning(location, "unclosed-region", text));
    }
    hiddenSince = location;
  }

  private void directive(TextCursor cursor, int floor) {
    int start = cursor.position();
    Location location = cursor.locate(start);
    cursor.advance();
    if (cursor.accept("\"")) {
      macroString(cursor, start);
      return;
    } else if (cursor.accept("`")) {
      // What follows is pasted to the text of the macro before it.
      return;
    }
    String name = macroName(cursor);
    if (conditional(name, cursor, location)) {
      return;
    } else if (!isReading()) {
      if (name.equals("define")) {
        Macro.readBody(cursor);
      }
      return;
    }
    if (shared.macros.containsKey(name)
        || !(standard(name, cursor, start)
            || (shared.extensions && extensions.apply(name, cursor, start)))) {
      use(name, cursor, start, floor);
    }
  }

  /** The name after a backtick, with what is pasted to it if that names a macro too. */
  private String macroName(TextCursor cursor) {
    String name = cursor.word();
    int end = cursor.position();
    StringBuilder pasted = new StringBuilder(name);
    while (cursor.accept("``")) {
      pasted.append(cursor.word());
      if (shared.macros.containsKey(pasted.toString()) || !shared.macros.containsKey(name)) {
        name = pasted.toString();
        end = cursor.position();
      }
    }
    cursor.moveTo(end);
    return name;
  }

  /**
   * Copies a string in backticked quotes. Macros are expanded in it, and nothing else is special.
   */
  private void macroString(TextCursor cursor, int start) {
    StringBuilder string = new StringBuilder("\"");
    while (!cursor.atEnd() && !cursor.accept("`\"")) {
      int from = cursor.position();
      cursor.advance();
      if (cursor.text().charAt(from) != '`') {
        string.append(cursor.since(from));
      } else if (!cursor.accept("`")) {
        Macro macro = shared.macros.get(macroName(cursor));
        if (macro != null && macro.parameters() != null && cursor.accept("(")) {
          cursor.list(',', ')');
        }
        string.append(expanded(cursor.part(from, cursor.position())));
      }
    }
    TextCursor whole = cursor.replacement(string.append('"').toString(), start);
    whole.moveTo(string.length());
    copy(whole, 0);
  }

  private void line(TextCursor cursor) {
    Matcher fields =
        Pattern.compile("\\s*(\\d{1,9})\\s+\"([^\"]*)\"").matcher(expanded(restOfLine(cursor)));
    if (fields.lookingAt()) {
      cursor.renumber(fields.group(2), Integer.parseInt(fields.group(1)));
    }
  }

  /** Follows conditionals in hidden regions too, since they may guard the region's own comments. */
  private boolean conditional(String name, TextCursor cursor, Location location) {
    switch (name) {
      case "ifdef" -> conditionals.open(location, shared.isDefined(name(cursor)));
      case "ifndef" -> conditionals.open(location, !shared.isDefined(name(cursor)));
      case "elsif" -> conditionals.alternative(location, name, shared.isDefined(name(cursor)));
      case "else" -> conditionals.alternative(location, name, true);
      case "endif" -> conditionals.end(location);
      default -> {
        if (!name.equals("if") || !shared.extensions) {
          return false;
        }
        conditionals.open(location, extensions.condition(cursor, isReading()));
      }
    }
    return true;
  }

  private boolean standard(String name, TextCursor cursor, int start) {
    CompilerSettings settings = shared.settings;
    switch (name) {
      case "define" -> shared.macros.put(name(cursor), Macro.read(cursor));
      case "undef" -> shared.macros.remove(name(cursor));
      case "undefineall" -> shared.macros.keySet().retainAll(Set.of(Preprocessor.SYNTHESIS));
      case "include" -> include(cursor, start);
      case "default_nettype" -> change(settings.withNetType(netType(cursor, start)));
      case "unconnected_drive" -> change(settings.withUnconnectedDrive(name(cursor)));
      case "nounconnected_drive" -> change(settings.withUnconnectedDrive(""));
      case "resetall" ->
          change(CompilerSettings.DEFAULT.withSystemVerilog(settings.systemVerilog()));
      case "begin_keywords" -> {
        editions.push(settings.systemVerilog());
        change(settings.withSystemVerilog(quoted(cursor).startsWith("1800")));
      }
      case "end_keywords" ->
          change(editions.isEmpty() ? settings : settings.withSystemVerilog(editions.pop()));
      case "__FILE__" ->
          insert(
              '"' + requireNonNull(cursor.locate(start).file()).name().replace('\\', '/') + '"',
              cursor,
              start);
      case "__LINE__" -> insert(Integer.toString(cursor.locate(start).line()), cursor, start);
      case "timescale" -> timescale(restOfLine(cursor));
      case "line" -> line(cursor);
      case "pragma", "default_decay_time", "default_trireg_strength", "uselib" ->
          restOfLine(cursor);
      case "celldefine",
          "endcelldefine",
          "delay_mode_distributed",
          "delay_mode_path",
          "delay_mode_unit",
          "delay_mode_zero",
          "suppress_faults",
          "nosuppress_faults",
          "enable_portfaults",
          "disable_portfaults",
          "accelerate",
          "noaccelerate",
          "protect",
          "endprotect",
          "expand_vectornets",
          "noexpand_vectornets",
          "autoexpand_vectornets" -> {}
      default -> {
        return false;
      }
    }
    return true;
  }

  /** Few designs use the unit, so a macro in its place need not be defined. */
  private void timescale(TextCursor line) {
    line.skipBlanks();
    int start = line.position();
    boolean isUndefined = line.accept("`") && !shared.macros.containsKey(line.word());
    if (!isUndefined) {
      line.skipLine();
      Lexical.timeUnit(expanded(line.part(start, line.position())))
          .ifPresent(unit -> change(shared.settings.withTimeUnit(unit)));
    }
  }

  private static TextCursor restOfLine(TextCursor cursor) {
    int start = cursor.position();
    while (!cursor.atEnd() && cursor.peek() != '\n' && !cursor.atComment()) {
      cursor.step();
    }
    return cursor.part(start, cursor.position());
  }

  private void change(CompilerSettings settings) {
    shared.settings = settings;
    output.change(settings);
  }

  private static String netType(TextCursor cursor, int start) {
    String keyword = name(cursor);
    if (!NET_TYPES.contains(keyword)) {
      throw new InputException(
          cursor.locate(start), "syntax", "'" + keyword + "' is not a net type");
    }
    return keyword;
  }

  private static String name(TextCursor cursor) {
    cursor.skipSpace();
    String name = cursor.word();
    if (name.isEmpty()) {
      throw new InputException(
          cursor.locate(cursor.position()), "syntax", "the directive needs a name here");
    }
    return name;
  }

  /** A file name or other string, written in quotes or angle brackets or given by a macro. */
  private String quoted(TextCursor cursor) {
    cursor.skipBlanks();
    int start = cursor.position();
    if (cursor.accept("<")) {
      return cursor.list('\n', '>').get(0);
    } else if (cursor.accept("`\"")) {
      while (!cursor.atEnd() && !cursor.accept("`\"")) {
        cursor.advance();
      }
    } else if (cursor.accept("`")) {
      cursor.word();
      if (cursor.accept("(")) {
        cursor.list(',', ')');
      }
    } else if (!cursor.atEnd()) {
      cursor.step();
    }
    String text = expanded(cursor.part(start, cursor.position())).strip();
    if (text.length() < 2 || !text.startsWith("\"") || !text.endsWith("\"")) {
      throw new InputException(
          cursor.locate(start),
          "syntax",
          "the directive needs a name in quotes here" + Spelling.lookAlikeIn("it", text));
    }
    return text.substring(1, text.length() - 1);
  }

  String expanded(TextCursor text) {
    ExpandedText outer = output;
    output = new ExpandedText();
    process(text);
    String result = output.text();
    output = outer;
    return result;
  }

  private void include(TextCursor cursor, int start) {
    Location location = cursor.file().locate(cursor.fileOffset(start));
    SourceFile file = shared.open(quoted(cursor), location);
    charge(file.text().length(), location);
    // The file may end in a line comment without a line feed.
    insert("\n", cursor, start);
    push(new TextCursor(file));
  }

  private void use(String name, TextCursor cursor, int start, int floor) {
    Macro macro = shared.macros.get(name);
    if (macro == null) {
      throw undefined(name, cursor.locate(start));
    }
    List<String> actuals = List.of();
    if (macro.parameters() != null) {
      // When a macro ends in this one's name, the arguments follow the use of that macro.
      TextCursor rest = cursor;
      rest.skipSpace();
      while (rest.atEnd() && cursors.size() > floor + 1) {
        cursors.pop();
        rest = cursors.getFirst();
        rest.skipSpace();
      }
      if (!rest.accept("(")) {
        throw new InputException(
            cursor.locate(start),
            "macro-arguments",
            "macro '" + name + "' needs arguments in parentheses");
      }
      actuals = rest.list(',', ')');
    }
    insert(macro.expand(name, actuals, cursor, start), cursor, start);
  }

  private InputException undefined(String name, Location location) {
    if (name.isEmpty()) {
      return new InputException(
          location, "syntax", "a backtick must start a directive or a macro's name");
    }
    List<String> known = new ArrayList<>(shared.macros.keySet());
    known.addAll(List.of("define", "include", "ifdef", "ifndef", "endif", "timescale"));
    String hint =
        VppDirectives.NAMES.contains(name) && !shared.extensions
            ? "; this extension needs -vpp"
            : Spelling.suggestion(name, known);
    return new InputException(
        location, Preprocessor.UNDEFINED_MACRO, "macro '" + name + "' is not defined" + hint);
  }
}
