"""Builds and runs test programs with some files changed, and leaves the build itself as it is.

Only the objects that a change reaches are compiled again. They are linked ahead of the archives,
whose own copies the linker then has no need of.
"""
import functools
import os
import re
import resource
import shutil
import signal
import subprocess
import time
from pathlib import Path

MAKE = os.environ.get("MAKE", "make")
LINKER = next((f"-fuse-ld={name}" for name in ("lld", "gold") if shutil.which(f"ld.{name}")), "")
MOST_BYTES = 4 << 30


class BuildError(Exception):
    pass


def shell(command, folder=None):
    done = subprocess.run(command, shell=True, cwd=folder, capture_output=True, text=True,
                          errors="replace")
    if done.returncode:
        raise BuildError(f"{command}\n{done.stderr[-2000:]}")
    return done.stdout


def ask_make(names):
    lines = "".join(f"$(info $({name}))" for name in names)
    values = shell(f"{MAKE} -s --no-print-directory --eval='values: ; @:{lines}' values")
    return dict(zip(names, values.split("\n")))


def variable_of(program, ending):
    return re.sub(r"\W", "_", program) + "_" + ending


class Build:
    """What the build in the current folder is made of."""

    def __init__(self, pattern):
        self.values = ask_make("""abs_srcdir check_PROGRAMS CC CXX DEFS CPPFLAGS LDFLAGS LIBS COMPILE
            lib_libcore_a_CPPFLAGS lib_libcore_a_CFLAGS lib_libcore_a_CXXFLAGS lib_libcore_a_OBJECTS
            tests_libsupport_a_OBJECTS MODELS RTL_SOURCES VERILATOR VERILATOR_FLAGS AWK""".split())
        self.source = Path(self.values["abs_srcdir"]).resolve()
        self.programs = [name for name in self.words("check_PROGRAMS") if re.search(pattern, name)]
        self.values.update(ask_make([variable_of(program, ending)
                                     for program in self.programs + ["simulate"]
                                     for ending in ("OBJECTS", "LDFLAGS", "LDADD")]))
        objects = " ".join(name for program in self.programs + ["simulate"]
                           for name in self.objects(program))
        shell(f"{MAKE} -s lib/libcore.a tests/libsupport.a {objects}")

    def words(self, name):
        return self.values[name].split()

    def objects(self, program):
        return self.words(variable_of(program, "OBJECTS"))

    @functools.cache
    def inputs(self, target):
        """An object's source and then its headers, as the compiler noted them."""
        path = Path(target)
        rule = (path.parent / ".deps" / (path.stem + ".Po")).read_text().replace("\\\n", " ")
        names = rule.split("\n")[0].split(":")[1].split()
        return [name if name.startswith("generated/") else os.path.relpath(name, self.source)
                for name in names]

    def models_with(self, path):
        texts = {Path(name).stem: (self.source / name).read_text()
                 for name in self.words("RTL_SOURCES")}
        for model in self.words("MODELS"):
            modules = ["panelsim_" + re.sub(r"_\d$", "", model)]
            for module in modules:
                modules += set(re.findall(r"panelsim_\w+", texts[module])) & texts.keys() - {*modules}
            if Path(path).stem in modules:
                yield model


class Overlay:
    def __init__(self, build, folder, texts, flags=""):
        """`texts` gives the new text of each changed file."""
        self.build, self.folder, self.flags = build, folder, flags
        self.changed, self.objects = set(texts), {}
        shutil.rmtree(folder, ignore_errors=True)
        (folder / "tmp").mkdir(parents=True)
        for path, text in texts.items():
            (folder / path).parent.mkdir(parents=True, exist_ok=True)
            (folder / path).write_text(text)
            if path.endswith(".sv"):
                self.verilate(path)
        self.library = self.compile_changed("lib_libcore_a_OBJECTS")

    def find(self, path):
        if path in self.changed:
            return self.folder / path
        return Path(path).resolve() if path.startswith("generated/") else self.build.source / path

    def verilate(self, path):
        values, tools = self.build.values, self.build.source / "lib/panel/receiver"
        sources = " ".join(str(self.find(name)) for name in self.build.words("RTL_SOURCES"))
        for model in self.build.models_with(path):
            shell(f"sh {tools}/verilate {model} {values['VERILATOR']} {values['VERILATOR_FLAGS']} "
                  + sources, self.folder)
            self.changed.add(f"generated/{model}/whole.h")
        if path.endswith("_pkg.sv"):
            header = "generated/rtl_constants.h"
            constants = shell(f"{values['AWK']} -f {tools}/constants.awk {self.find(path)}")
            if constants != Path(header).read_text():
                (self.folder / header).write_text(constants)
                self.changed.add(header)

    def is_changed(self, target):
        return not self.changed.isdisjoint(self.build.inputs(target))

    def compile(self, target):
        if target not in self.objects:
            source = self.build.inputs(target)[0]
            if "libcore_a-" not in target:
                template = "{COMPILE}"
            elif source.endswith(".cpp"):
                template = "{CXX} {DEFS} {lib_libcore_a_CPPFLAGS} {CPPFLAGS} {lib_libcore_a_CXXFLAGS}"
            else:
                template = "{CC} {DEFS} {lib_libcore_a_CPPFLAGS} {CPPFLAGS} {lib_libcore_a_CFLAGS}"
            command = re.sub(r" -W(?![alp],)\S*", "", template.format(**self.build.values))
            # The overlay's folders are searched just before those that they stand in for.
            command = command.replace(" -I", f" -I{self.folder}/lib/include -I{self.folder}/lib -I", 1)
            command = re.sub(r" (-I|-isystem )generated\b", rf" \1{self.folder}/generated\g<0>", command)
            output = self.folder / target.replace("/", "-")
            shell(f"{command} -O1 -g0 {self.flags} -c -o {output} {self.find(source)}")
            self.objects[target] = str(output)
        return self.objects[target]

    def compile_changed(self, variable):
        return [self.compile(name) for name in self.build.words(variable) if self.is_changed(name)]

    def link(self, program):
        values, output = self.build.values, self.folder / program.replace("/", "-")
        objects = [self.compile(name) if self.is_changed(name) else name
                   for name in self.build.objects(program)]
        if program != "simulate":
            objects += self.compile_changed("tests_libsupport_a_OBJECTS")
        libraries = values[variable_of(program, "LDADD")].replace("lib/sealed.o", "lib/libcore.a")
        shell(f"{values['CC']} -pthread {LINKER} -s {self.flags} {values['LDFLAGS']} "
              f"{values[variable_of(program, 'LDFLAGS')]} -o {output} "
              f"{' '.join(objects + self.library)} {libraries} {values['LIBS']}")
        return output

    def run(self, program, cpu_seconds, seconds):
        """Gives why the program failed, or None, and then its CPU time and its time in all."""
        def set_limits():
            for kind, most in ((resource.RLIMIT_CORE, 0), (resource.RLIMIT_CPU, int(cpu_seconds)),
                               (resource.RLIMIT_DATA, MOST_BYTES), (resource.RLIMIT_FSIZE, MOST_BYTES)):
                resource.setrlimit(kind, (most, resource.getrlimit(kind)[1]))

        if not (self.folder / "simulate").exists():
            self.link("simulate")
        path, log = self.link(program), self.folder / "log"
        environment = dict(os.environ, PANELSIM_SOURCE=str(self.build.source), CMOCKA_TEST_ABORT="1",
                           PANELSIM_BUILD=str(self.folder), TMPDIR=str(self.folder / "tmp"))
        environment.pop("PANELSIM_CORPUS", None)
        start, cpu_start = time.monotonic(), sum(os.times()[2:4])
        with log.open("w") as output:
            process = subprocess.Popen([path], env=environment, stdin=subprocess.DEVNULL, stdout=output,
                                       stderr=output, start_new_session=True, preexec_fn=set_limits)
        try:
            status = process.wait(seconds)
        except subprocess.TimeoutExpired:
            status = -signal.SIGXCPU
        finally:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)
                process.wait()
        path.unlink()
        tests = re.findall(r"^\[ RUN +\] (.*)", log.read_text(errors="replace"), re.M) or ["its start"]
        failure = status and tests[-1] + (" (out of time)" if status == -signal.SIGXCPU else "")
        return failure or None, sum(os.times()[2:4]) - cpu_start, time.monotonic() - start
