package synth.desugar;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** A record's {@code equals} and {@code hashCode}, with the results that the JDK would give. */
final class RecordMethods {
  private static final int HASH_FACTOR = 31;
  private static final Type OBJECT = Type.getType(Object.class);

  /** The bootstrap method gets the record and the components' names, and then their fields. */
  private static final int FIRST_FIELD = 2;

  private final MethodNode method;
  private final GeneratorAdapter code;
  private final Type record;
  private final List<Handle> fields;

  private RecordMethods(MethodNode method, InvokeDynamicInsnNode site) {
    this.method = method;
    code = new GeneratorAdapter(method, method.access, method.name, method.desc);
    record = (Type) site.bsmArgs[0];
    fields = Arrays.stream(site.bsmArgs).skip(FIRST_FIELD).map(Handle.class::cast).toList();
  }

  static boolean canReplace(InvokeDynamicInsnNode site) {
    return site.bsm.getOwner().equals("java/lang/runtime/ObjectMethods")
        && !site.name.equals("toString");
  }

  /** The call site is all that such a method holds. */
  static void replaceBody(MethodNode method, InvokeDynamicInsnNode site) {
    method.instructions.clear();
    method.localVariables.clear();
    RecordMethods methods = new RecordMethods(method, site);
    if (site.name.equals("equals")) {
      methods.writeEquals();
    } else {
      methods.writeHashCode();
    }
  }

  private void writeEquals() {
    Label differs = code.newLabel();
    code.loadArg(0);
    code.instanceOf(record);
    code.ifZCmp(GeneratorAdapter.EQ, differs);
    for (Handle field : fields) {
      code.loadThis();
      Type type = load(field);
      code.loadArg(0);
      code.checkCast(record);
      load(field);
      if (type.equals(OBJECT)) {
        call(type, "equals", Type.BOOLEAN_TYPE, type, type);
        code.ifZCmp(GeneratorAdapter.EQ, differs);
      } else if (type.equals(Type.DOUBLE_TYPE) || type.equals(Type.FLOAT_TYPE)) {
        call(type, "compare", Type.INT_TYPE, type, type);
        code.ifZCmp(GeneratorAdapter.NE, differs);
      } else {
        code.ifCmp(type, GeneratorAdapter.NE, differs);
      }
    }
    code.push(true);
    code.returnValue();
    code.mark(differs);
    method.visitFrame(Opcodes.F_SAME, /* numLocal= */ 0, null, /* numStack= */ 0, null);
    code.push(false);
    code.returnValue();
  }

  private void writeHashCode() {
    code.push(0);
    for (Handle field : fields) {
      code.push(HASH_FACTOR);
      code.math(GeneratorAdapter.MUL, Type.INT_TYPE);
      code.loadThis();
      Type type = load(field);
      call(type, "hashCode", Type.INT_TYPE, type);
      code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
    }
    code.returnValue();
  }

  /** Gives the field's type if that is primitive, and else {@code Object}. */
  private Type load(Handle field) {
    Type type = Type.getType(field.getDesc());
    code.getField(record, field.getName(), type);
    return type.getSort() < Type.ARRAY ? type : OBJECT;
  }

  /** Calls a static method of the class that has those for {@code type}. */
  private void call(Type type, String name, Type result, Type... parameters) {
    Class<?> owner =
        switch (type.getSort()) {
          case Type.OBJECT -> Objects.class;
          case Type.BOOLEAN -> Boolean.class;
          case Type.BYTE -> Byte.class;
          case Type.CHAR -> Character.class;
          case Type.SHORT -> Short.class;
          case Type.INT -> Integer.class;
          case Type.LONG -> Long.class;
          case Type.FLOAT -> Float.class;
          default -> Double.class;
        };
    code.invokeStatic(Type.getType(owner), new Method(name, result, parameters));
  }
}
