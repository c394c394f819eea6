import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * A build step that gives each lambda the class that the JVM would otherwise write in every task.
 * Writing one takes a fresh JVM several times as long as loading one. Lambdas that need boxing or
 * widening, or that name a constructor, are left to the JVM.
 */
final class LambdaClasses {
  private static final String INFIX = "$Lambda";
  private static final String FACTORY = "of";
  private static final Type OBJECT = Type.getType(Object.class);

  private final Path root;
  private final Map<String, ClassNode> classes = new TreeMap<>();
  private final Set<ClassNode> changed = new LinkedHashSet<>();

  private LambdaClasses(Path root) throws IOException {
    this.root = root;
    try (Stream<Path> tree = Files.walk(root)) {
      for (Path file : tree.filter(path -> path.toString().endsWith(".class")).toList()) {
        ClassNode type = new ClassNode();
        new ClassReader(Files.readAllBytes(file)).accept(type, 0);
        classes.put(type.name, type);
      }
    }
  }

  /** Rewrites the class files below a directory. A second run does nothing. */
  public static void main(String[] arguments) throws IOException {
    LambdaClasses step = new LambdaClasses(Path.of(arguments[0]));
    step.deleteStale();
    step.classes.values().forEach(step::replaceLambdas);
    for (ClassNode type : step.changed) {
      ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      type.accept(writer);
      Files.write(step.fileOf(type), writer.toByteArray());
    }
  }

  private Path fileOf(ClassNode type) {
    return root.resolve(type.name + ".class");
  }

  /** The compiler does not know of our classes, so it leaves them when it replaces their host. */
  private void deleteStale() throws IOException {
    for (ClassNode type : classes.values()) {
      if (type.name.contains(INFIX) && (type.access & Opcodes.ACC_SYNTHETIC) != 0) {
        ClassNode host = classes.get(type.nestHostClass);
        if (host == null || host.nestMembers == null || !host.nestMembers.contains(type.name)) {
          Files.delete(fileOf(type));
        }
      }
    }
  }

  private void replaceLambdas(ClassNode owner) {
    int count = 0;
    for (MethodNode method : owner.methods) {
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (instruction instanceof InvokeDynamicInsnNode site && isPlainLambda(site)) {
          ClassNode lambda = classFor(site, owner.name + INFIX + ++count);
          joinNest(lambda, owner);
          method.instructions.set(
              site, new MethodInsnNode(Opcodes.INVOKESTATIC, lambda.name, FACTORY, site.desc));
        }
      }
    }
  }

  private static boolean isPlainLambda(InvokeDynamicInsnNode site) {
    if (!site.bsm.getName().equals("metafactory")) {
      return false;
    }
    Handle body = (Handle) site.bsmArgs[1];
    Type offered = (Type) site.bsmArgs[2];
    List<Type> given = new ArrayList<>(List.of(Type.getArgumentTypes(site.desc)));
    given.addAll(List.of(offered.getArgumentTypes()));
    List<Type> wanted = new ArrayList<>(List.of(Type.getArgumentTypes(body.getDesc())));
    if (body.getTag() != Opcodes.H_INVOKESTATIC) {
      wanted.add(0, OBJECT);
    }
    given.add(Type.getReturnType(body.getDesc()));
    wanted.add(offered.getReturnType());
    return body.getTag() != Opcodes.H_NEWINVOKESPECIAL && erased(given).equals(erased(wanted));
  }

  private static List<Type> erased(List<Type> types) {
    return types.stream().map(type -> type.getSort() < Type.ARRAY ? type : OBJECT).toList();
  }

  /** A lambda's body is private, which only classes of the same nest may call. */
  private void joinNest(ClassNode lambda, ClassNode owner) {
    ClassNode host = owner.nestHostClass == null ? owner : classes.get(owner.nestHostClass);
    lambda.visitNestHost(host.name);
    host.visitNestMember(lambda.name);
    changed.addAll(List.of(lambda, owner, host));
  }

  private static ClassNode classFor(InvokeDynamicInsnNode site, String name) {
    ClassNode lambda = new ClassNode();
    int access = Opcodes.ACC_FINAL | Opcodes.ACC_SUPER | Opcodes.ACC_SYNTHETIC;
    String[] implemented = {Type.getReturnType(site.desc).getInternalName()};
    lambda.visit(Opcodes.V11, access, name, null, OBJECT.getInternalName(), implemented);
    addFactory(lambda, site);
    addCall(lambda, site);
    return lambda;
  }

  /** Keeps what the lambda captures in fields. */
  private static void addFactory(ClassNode lambda, InvokeDynamicInsnNode site) {
    Type self = Type.getObjectType(lambda.name);
    Type[] captured = Type.getArgumentTypes(site.desc);
    Method constructor = new Method("<init>", Type.VOID_TYPE, captured);
    GeneratorAdapter code = newMethod(lambda, Opcodes.ACC_PRIVATE, constructor);
    code.loadThis();
    code.invokeConstructor(OBJECT, new Method("<init>", "()V"));
    for (int i = 0; i < captured.length; i++) {
      int access = Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL;
      lambda.visitField(access, "captured" + i, captured[i].getDescriptor(), null, null);
      code.loadThis();
      code.loadArg(i);
      code.putField(self, "captured" + i, captured[i]);
    }
    code.returnValue();

    code = newMethod(lambda, Opcodes.ACC_STATIC, new Method(FACTORY, site.desc));
    code.newInstance(self);
    code.dup();
    code.loadArgs();
    code.invokeConstructor(self, constructor);
    code.returnValue();
  }

  /** The interface's method, which passes the captured values and its arguments to the body. */
  private static void addCall(ClassNode lambda, InvokeDynamicInsnNode site) {
    Type declared = (Type) site.bsmArgs[0];
    Handle body = (Handle) site.bsmArgs[1];
    Type[] arguments = ((Type) site.bsmArgs[2]).getArgumentTypes();
    Method method = new Method(site.name, declared.getDescriptor());
    GeneratorAdapter code = newMethod(lambda, Opcodes.ACC_PUBLIC, method);
    Type[] captured = Type.getArgumentTypes(site.desc);
    for (int i = 0; i < captured.length; i++) {
      code.loadThis();
      code.getField(Type.getObjectType(lambda.name), "captured" + i, captured[i]);
    }
    for (int i = 0; i < arguments.length; i++) {
      code.loadArg(i);
      cast(code, declared.getArgumentTypes()[i], arguments[i]);
    }
    // The compiler names a special method here only if it is private, so none can override it.
    int call = body.isInterface() ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL;
    code.visitMethodInsn(
        body.getTag() == Opcodes.H_INVOKESTATIC ? Opcodes.INVOKESTATIC : call,
        body.getOwner(),
        body.getName(),
        body.getDesc(),
        body.isInterface());
    cast(code, Type.getReturnType(body.getDesc()), declared.getReturnType());
    code.returnValue();
  }

  private static GeneratorAdapter newMethod(ClassNode type, int access, Method method) {
    return new GeneratorAdapter(access, method, null, null, type);
  }

  private static void cast(GeneratorAdapter code, Type from, Type to) {
    if (!from.equals(to)) {
      code.checkCast(to);
    }
  }
}
