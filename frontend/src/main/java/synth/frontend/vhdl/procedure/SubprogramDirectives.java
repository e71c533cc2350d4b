package synth.frontend.vhdl.procedure;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.frontend.vhdl.state.Reference;
import synth.frontend.vhdl.syntax.VhdlDirective;
import synth.frontend.vhdl.tree.Association;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.Subprogram;
import synth.frontend.vhdl.tree.VhdlType;
import synth.frontend.vhdl.value.Bounds;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.Layout;

/** Builds a call whose body a directive replaces: by wiring, or by an instance of a module. */
record SubprogramDirectives(VhdlInterpreter in, Expression.Call call) {
  static boolean replaceBody(Subprogram callee) {
    return callee.directive("map_to_module") != null
        || (callee.isFunction() && !callee.parameters().isEmpty() && wiring(callee) != null);
  }

  private static @Nullable VhdlDirective wiring(Subprogram callee) {
    return Stream.of("builtin_type_conversion", "builtin_zero_extend", "builtin_sign_extend")
        .map(callee::directive)
        .filter(directive -> directive != null)
        .findFirst()
        .orElse(null);
  }

  /** The function's result; null for a procedure. */
  @Nullable Datum build() {
    Subprogram callee = call.subprogram();
    VhdlInterpreter inner = in.nested();
    List<Datum> arguments = new ArrayList<>();
    for (Association association : call.arguments()) {
      Actuals actuals = new Actuals(in, inner, association);
      Layout wanted = inner.layout(association.formal().subtype());
      arguments.add(
          association.formal().flowsIn()
              ? actuals.inward(wanted)
              : Datum.leftmost(actuals.layout(wanted)));
    }
    Layout result = callee.isFunction() ? in.layout(callee.result()) : null;
    VhdlDirective wiring = wiring(callee);
    if (wiring != null && result != null) {
      return wired(wiring.name(), arguments, result);
    }
    List<Datum> ports = in.run().moduleCaller.call(in, callee, arguments, result, call.location());
    for (int at = 0; at < arguments.size(); at++) {
      if (call.arguments().get(at).formal().flowsOut()) {
        Reference target = in.locate(call.arguments().get(at).parts().get(0).actual());
        new ObjectAccess(in)
            .write(
                target,
                in.convert(ports.get(at), target.layout(), call.location()).bits(),
                call.location());
      }
    }
    return result == null ? null : ports.get(arguments.size());
  }

  /** An unconstrained result is as long as a second argument says, or else as the first is. */
  private Datum wired(String directive, List<Datum> arguments, Layout result) {
    Datum source = arguments.get(0);
    Layout layout = result;
    if (result instanceof Layout.Array array && array.range() == null) {
      boolean sized =
          arguments.size() > 1 && arguments.get(1).type().is(VhdlType.Numeric.Kind.INTEGER);
      layout =
          array.with(
              Bounds.ofWidth(
                  sized
                      ? arguments.get(1).requireLong(call.location(), "the size")
                      : source.width()));
    }
    boolean signed =
        switch (directive) {
          case "builtin_sign_extend" -> true;
          case "builtin_zero_extend" -> false;
          default ->
              source.layout() instanceof Layout.Scalar scalar
                  ? scalar.signed()
                  : source.type() instanceof VhdlType.Array type && type.isSigned();
        };
    int width = in.module().limits().checkWidth(layout.bits(), "this result", call.location());
    return new Datum(layout, source.plain().resize(width, signed));
  }
}
