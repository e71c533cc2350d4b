package synth.tcl.commands;

import java.util.ArrayList;
import java.util.List;
import synth.tcl.Arguments;
import synth.tcl.Command;
import synth.tcl.Interpreter;
import synth.tcl.TclException;
import synth.tcl.TclValue;

/**
 * A command written in Tcl.
 *
 * @param prefix what qualifies names in the procedure's namespace
 * @param parameters each a name, or a name and its default
 */
record Procedure(Interpreter tcl, String prefix, List<List<TclValue>> parameters, TclValue body)
    implements Command.Body {
  static Command of(Interpreter tcl, String prefix, TclValue parameterList, TclValue body) {
    List<List<TclValue>> parameters = new ArrayList<>();
    for (TclValue parameter : parameterList.asList()) {
      if (parameter.asList().isEmpty()) {
        throw new TclException("argument with no name");
      } else if (parameter.asList().size() > 2) {
        throw new TclException("too many fields in argument specifier \"" + parameter + "\"");
      }
      parameters.add(parameter.asList());
    }
    Procedure procedure = new Procedure(tcl, prefix, parameters, body);
    List<String> usage = new ArrayList<>();
    for (int index = 0; index < parameters.size(); index++) {
      String name = procedure.names().get(index);
      boolean optional = parameters.get(index).size() > 1;
      usage.add(procedure.takesRest(index) ? "?arg ...?" : optional ? "?" + name + "?" : name);
    }
    int most = procedure.takesRest(parameters.size() - 1) ? Integer.MAX_VALUE : parameters.size();
    return new Command(String.join(" ", usage), 0, most, procedure);
  }

  List<String> names() {
    return parameters.stream().map(parameter -> parameter.get(0).toString()).toList();
  }

  @Override
  public TclValue run(Arguments arguments) {
    List<TclValue> call = new ArrayList<>(arguments.words());
    call.add(0, TclValue.of(arguments.command()));
    return tcl.variables().inFrame(prefix, true, call, () -> enter(arguments));
  }

  private TclValue enter(Arguments arguments) {
    for (int index = 0; index < parameters.size(); index++) {
      List<TclValue> parameter = parameters.get(index);
      TclValue value =
          takesRest(index)
              ? TclValue.list(arguments.from(index))
              : !arguments.has(index) && parameter.size() > 1
                  ? parameter.get(1)
                  : arguments.get(index);
      tcl.variables().set(parameter.get(0).toString(), value);
    }
    try {
      return tcl.evaluate(body);
    } catch (TclException e) {
      return e.leaveProcedure();
    }
  }

  private boolean takesRest(int index) {
    return index >= 0
        && index == parameters.size() - 1
        && parameters.get(index).get(0).toString().equals("args");
  }
}
