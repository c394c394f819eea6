import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * A build step that keeps HotSpot from inlining the methods marked {@code NotInlined}. A library
 * can neither pass JVM options nor use the JDK's own annotation for that, but no method above a
 * certain size is ever inlined. So each one gets a tail of instructions that nothing reaches.
 */
final class InliningBarriers extends ClassVisitor {
  private static final String MARK = "Lio/github/vmpowersort/internal/core/NotInlined;";

  /** The largest default of HotSpot's {@code FreqInlineSize}. */
  private static final int LARGEST_INLINED_BYTES = 325;

  private boolean changed;

  private InliningBarriers(ClassWriter writer) {
    super(Opcodes.ASM9, writer);
  }

  /**
   * Rewrites the class files below a directory. Marks are used up, so a second run does nothing.
   */
  public static void main(String[] arguments) throws IOException {
    List<Path> files;
    try (Stream<Path> tree = Files.walk(Path.of(arguments[0]))) {
      files = tree.filter(file -> file.toString().endsWith(".class")).toList();
    }
    for (Path file : files) {
      ClassWriter writer = new ClassWriter(0);
      InliningBarriers barriers = new InliningBarriers(writer);
      new ClassReader(Files.readAllBytes(file)).accept(barriers, 0);
      if (barriers.changed) {
        Files.write(file, writer.toByteArray());
      }
    }
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    return new Padding(super.visitMethod(access, name, descriptor, signature, exceptions));
  }

  private final class Padding extends MethodVisitor {
    private boolean marked;

    Padding(MethodVisitor writer) {
      super(Opcodes.ASM9, writer);
    }

    @Override
    public AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
      if (!descriptor.equals(MARK)) {
        return super.visitAnnotation(descriptor, visible);
      }
      marked = true;
      return new AnnotationVisitor(Opcodes.ASM9) {};
    }

    @Override
    public void visitMaxs(int maxStack, int maxLocals) {
      if (marked) {
        // The verifier checks even dead code, which must have a frame and must not run off the end.
        visitFrame(Opcodes.F_FULL, 0, new Object[0], 1, new Object[] {"java/lang/Throwable"});
        for (int i = 0; i < LARGEST_INLINED_BYTES; i++) {
          visitInsn(Opcodes.NOP);
        }
        visitInsn(Opcodes.ATHROW);
        changed = true;
      }
      super.visitMaxs(marked ? Math.max(1, maxStack) : maxStack, maxLocals);
    }
  }
}
