package synth.frontend.edif;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import synth.base.InputException;
import synth.base.Location;
import synth.base.SourceFile;

/**
 * A piece of EDIF: a list with its keyword in lower case, or else a word or string with no parts.
 *
 * @param text a list's keyword, a word, or a string's contents
 */
record Form(boolean isList, String text, List<Form> parts, SourceFile file, int offset) {
  Location location() {
    return file.locate(offset);
  }

  InputException fault(String message) {
    return new InputException(location(), "edif", message);
  }

  boolean is(String keyword) {
    return isList && text.equals(keyword);
  }

  Form part(int index) {
    if (index >= parts.size()) {
      throw fault("'" + text + "' lacks a part");
    }
    return parts.get(index);
  }

  List<Form> all(String keyword) {
    return parts.stream().filter(part -> part.is(keyword)).toList();
  }

  Optional<Form> find(String keyword) {
    return parts.stream().filter(part -> part.is(keyword)).findFirst();
  }

  Form required(String keyword) {
    return find(keyword).orElseThrow(() -> fault("'" + text + "' lacks its '" + keyword + "'"));
  }

  int integer() {
    if (isList || !text.matches("[-+]?[0-9]{1,9}")) {
      throw fault("expected an integer, found '" + text + "'");
    }
    return Integer.parseInt(text);
  }

  /** The identifier that this defines or refers to, in the form in which two are compared. */
  String identifier() {
    return isList ? part(0).identifier() : bare().toLowerCase(Locale.ROOT);
  }

  /** The name that this gives: the string of a rename, or else the identifier as written. */
  String name() {
    return isList ? part(is("rename") ? 1 : 0).name() : bare();
  }

  private String bare() {
    return text.startsWith("&") ? text.substring(1) : text;
  }
}
