package synth.desugar;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.H_INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.H_INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.H_NEWINVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** The class that {@link java.lang.invoke.LambdaMetafactory} would make for a call site. */
final class LambdaClass {
  private static final Type OBJECT = Type.getType(Object.class);
  private static final String INSTANCE = "INSTANCE";
  private static final String FACTORY = "of";

  private final ClassNode node = new ClassNode();
  private final InvokeDynamicInsnNode site;
  private final Type type;
  private final Type implemented;
  private final Type[] captured;
  private final Handle target;

  LambdaClass(String name, InvokeDynamicInsnNode site) {
    this.site = site;
    type = Type.getObjectType(name);
    implemented = Type.getReturnType(site.desc);
    captured = Type.getArgumentTypes(site.desc);
    target = (Handle) site.bsmArgs[1];
  }

  /** Serializable lambdas, and those that need bridges, have another bootstrap method and stay. */
  static boolean canReplace(InvokeDynamicInsnNode site) {
    return site.bsm.getName().equals("metafactory")
        && ((Handle) site.bsmArgs[1]).getTag() != H_INVOKESPECIAL;
  }

  /** What takes the place of the call site. A lambda that captures nothing has one instance. */
  AbstractInsnNode creation() {
    return captured.length == 0
        ? new FieldInsnNode(GETSTATIC, type.getInternalName(), INSTANCE, site.desc.substring(2))
        : new MethodInsnNode(INVOKESTATIC, type.getInternalName(), FACTORY, site.desc);
  }

  /** The class joins a nest, so that it may call the private method that holds its body. */
  ClassNode generate(ClassNode nest) {
    node.visit(
        nest.version,
        ACC_FINAL | ACC_SUPER | ACC_SYNTHETIC,
        type.getInternalName(),
        /* signature= */ null,
        OBJECT.getInternalName(),
        new String[] {implemented.getInternalName()});
    node.visitNestHost(nest.name);
    nest.visitNestMember(node.name);
    addFactory(addConstructor());
    addInterfaceMethod();
    return node;
  }

  private Method addConstructor() {
    Method constructor = new Method("<init>", Type.VOID_TYPE, captured);
    GeneratorAdapter code = begin(ACC_PRIVATE, constructor);
    code.loadThis();
    code.invokeConstructor(OBJECT, Method.getMethod("void <init>()"));
    for (int index = 0; index < captured.length; index++) {
      addField(ACC_PRIVATE, field(index), captured[index]);
      code.loadThis();
      code.loadArg(index);
      code.putField(type, field(index), captured[index]);
    }
    code.returnValue();
    return constructor;
  }

  private void addFactory(Method constructor) {
    boolean isShared = captured.length == 0;
    GeneratorAdapter code =
        begin(
            ACC_STATIC,
            isShared ? Method.getMethod("void <clinit>()") : new Method(FACTORY, site.desc));
    code.newInstance(type);
    code.dup();
    code.loadArgs();
    code.invokeConstructor(type, constructor);
    if (isShared) {
      addField(ACC_STATIC, INSTANCE, implemented);
      code.putStatic(type, INSTANCE, implemented);
    }
    code.returnValue();
  }

  /** Passes the captured values and its own arguments on to the target. */
  private void addInterfaceMethod() {
    Type erased = (Type) site.bsmArgs[0];
    Type instantiated = (Type) site.bsmArgs[2];
    Type owner = Type.getObjectType(target.getOwner());
    List<Type> wanted = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
    Type result = Type.getReturnType(target.getDesc());
    GeneratorAdapter code = begin(ACC_PUBLIC, new Method(site.name, erased.getDescriptor()));
    if (target.getTag() == H_NEWINVOKESPECIAL) {
      code.newInstance(owner);
      code.dup();
      result = owner;
    } else if (target.getTag() != H_INVOKESTATIC) {
      wanted.add(0, owner);
    }
    for (int index = 0; index < captured.length; index++) {
      code.loadThis();
      code.getField(type, field(index), captured[index]);
    }
    for (int index = 0; index < erased.getArgumentCount(); index++) {
      Type given = instantiated.getArgumentTypes()[index];
      code.loadArg(index);
      convert(code, erased.getArgumentTypes()[index], given);
      if (!isObject(given) || !isObject(wanted.get(captured.length + index))) {
        convert(code, given, wanted.get(captured.length + index));
      }
    }
    code.visitMethodInsn(
        opcode(), target.getOwner(), target.getName(), target.getDesc(), target.isInterface());
    if (erased.getReturnType().getSort() != Type.VOID) {
      convert(code, result, erased.getReturnType());
    }
    code.returnValue();
  }

  private int opcode() {
    return switch (target.getTag()) {
      case H_INVOKESTATIC -> INVOKESTATIC;
      case H_INVOKEINTERFACE -> INVOKEINTERFACE;
      case H_NEWINVOKESPECIAL -> INVOKESPECIAL;
      default -> INVOKEVIRTUAL;
    };
  }

  /** Casts, boxes, unboxes or widens the value on top of the stack. */
  private static void convert(GeneratorAdapter code, Type from, Type to) {
    if (!isObject(from) && isObject(to)) {
      code.valueOf(from);
    } else if (!isObject(from)) {
      code.cast(from, to);
    } else if (from.equals(Type.getType(Character.class)) && !isObject(to)) {
      code.unbox(Type.CHAR_TYPE);
      code.cast(Type.CHAR_TYPE, to);
    } else if (!isObject(to)) {
      code.unbox(to);
    } else if (!from.equals(to)) {
      code.checkCast(to);
    }
  }

  private static boolean isObject(Type type) {
    return type.getSort() == Type.OBJECT || type.getSort() == Type.ARRAY;
  }

  private static String field(int index) {
    return "captured" + index;
  }

  private void addField(int access, String name, Type held) {
    node.visitField(
        access | ACC_FINAL, name, held.getDescriptor(), /* signature= */ null, /* value= */ null);
  }

  private GeneratorAdapter begin(int access, Method method) {
    return new GeneratorAdapter(
        access, method, /* signature= */ null, /* exceptions= */ null, node);
  }
}
