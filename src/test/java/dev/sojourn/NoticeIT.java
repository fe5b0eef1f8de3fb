package dev.sojourn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** NOTICE gives, in brackets, the place of each work in the self-contained jar. The two must agree. */
class NoticeIT {
    private static final Path JAR = Path.of("target/sojourn.jar");

    /** Sojourn's own files, the joined licences, and Maven's record of the build. */
    private static final Pattern UNLISTED = Pattern.compile(
            "dev/sojourn/.*|META-INF/(MANIFEST\\.MF|(LICENSE|NOTICE)(\\.txt)?|maven/.*/pom\\.(xml|properties))");

    private static ZipFile jar;
    private static List<String> files;
    private static String notice;

    @BeforeAll
    static void open() throws IOException {
        jar = new ZipFile(JAR.toFile());
        files = jar.stream()
                .filter(entry -> !entry.isDirectory())
                .map(ZipEntry::getName)
                .toList();
        notice = Files.readString(Path.of("NOTICE"));
    }

    @AfterAll
    static void close() throws IOException {
        jar.close();
    }

    private static String read(String name) throws IOException {
        return new String(jar.getInputStream(jar.getEntry(name)).readAllBytes(), StandardCharsets.UTF_8);
    }

    private static List<String> places() {
        return Pattern.compile("\\[(\\S+)]")
                .matcher(notice)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    @Test
    void noticeNamesAllThatTheJarHolds() {
        List<String> places = places();
        assertEquals(
                List.of(),
                files.stream()
                        .filter(file -> !UNLISTED.matcher(file).matches()
                                && places.stream().noneMatch(file::startsWith))
                        .toList());
    }

    @Test
    void theJarHoldsAllThatNoticeNamesAndNoticeItself() throws IOException {
        assertEquals(
                List.of(),
                places().stream()
                        .filter(place -> files.stream().noneMatch(file -> file.startsWith(place)))
                        .toList());
        assertTrue(read("META-INF/NOTICE").contains(notice));
    }

    @Test
    void noClassIsOfCorejavaOrRefersToIt() throws IOException {
        for (String file : files) {
            assertTrue(!file.endsWith(".class") || !read(file).contains("corejava/"), file);
        }
    }

    @Test
    void theLawsOfSsjThatNeedTheOptimizationPackageStillWork() throws Exception {
        try (URLClassLoader alone =
                new URLClassLoader(new URL[] {JAR.toUri().toURL()}, ClassLoader.getPlatformClassLoader())) {
            Object median = alone.loadClass("umontreal.ssj.probdist.BetaDist")
                    .getMethod("inverseF", double.class, double.class, double.class)
                    .invoke(null, 2.5, 2.5, 0.5);
            assertEquals(0.5, (double) median, 1e-9);
            // The data are symmetric about 3, so that is the fitted location.
            Object fit = alone.loadClass("umontreal.ssj.probdist.LogisticDist")
                    .getMethod("getMLE", double[].class, int.class)
                    .invoke(null, new double[] {1, 2, 3, 4, 5}, 5);
            assertEquals(3, ((double[]) fit)[0], 1e-4);
        }
    }
}
