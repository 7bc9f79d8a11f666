lib_libcore_a_SOURCES += \
	lib/panel/receiver/bridge.h \
	lib/panel/receiver/control_bridge.cpp lib/panel/receiver/control_bridge.h \
	lib/panel/receiver/deserializer_bridge.cpp \
	lib/panel/receiver/edp_link_bridge.cpp \
	lib/panel/receiver/edp_stream_bridge.cpp \
	lib/panel/receiver/lvds_bridge.cpp \
	lib/panel/receiver/model.hpp \
	lib/panel/receiver/ports.h \
	lib/panel/receiver/receiver.c lib/panel/receiver/receiver.h \
	lib/panel/receiver/runtime.cpp

# Verilator's output and runtime count as system headers: their warnings are not ours.
VERILATED_CPPFLAGS = -isystem generated -isystem $(VERILATOR_INCLUDE) \
	-isystem $(VERILATOR_INCLUDE)/vltstd -DVL_TIME_CONTEXT $(EVAL_CPPFLAGS)
lib_libcore_a_CXXFLAGS = -std=c++17 -pthread $(WARN_CXXFLAGS) $(CORE_CODE_FLAGS) \
	$(NO_UNIQUE_CXXFLAGS) -fvisibility-inlines-hidden $(VERILATED_CPPFLAGS)

MODELS = lvds_core edp_link_2 edp_link_4 edp_stream_2 edp_stream_4 \
	lvds_deserializer edp_deserializer edp_control ddc_target
# Split blocks would need shadow copies of their registers in every clock.
VERILATOR_FLAGS = --cc -O3 -fno-split --x-assign fast --x-initial fast --output-split 0 -Wno-fatal
VERILATOR_RUNTIME = verilated verilated_threads
BUILT_SOURCES += generated/models.stamp generated/rtl_constants.h generated/verilated_runtime.h
EXTRA_DIST += lib/panel/receiver/constants.awk lib/panel/receiver/verilate

generated/models.stamp: $(RTL_SOURCES) lib/panel/receiver/verilate generated/verilated_runtime.h
	$(AM_V_GEN)for model in $(MODELS); do \
		$(SHELL) $(srcdir)/lib/panel/receiver/verilate $$model $(VERILATOR) $(VERILATOR_FLAGS) \
			$(EXTRA_VERILATOR_FLAGS) $(RTL_PATHS) || exit; \
	done; touch $@

$(lib_libcore_a_OBJECTS): | generated/rtl_constants.h
generated/rtl_constants.h: lib/panel/receiver/constants.awk rtl/common/panelsim_pkg.sv
	$(AM_V_GEN)$(MKDIR_P) generated && $(AWK) -f $(srcdir)/lib/panel/receiver/constants.awk \
		$(srcdir)/rtl/common/panelsim_pkg.sv >$@.new && mv $@.new $@

# It names the Verilator and changes only with it, so that choosing another one rebuilds the C++.
generated/verilated_runtime.h: config.status
	$(AM_V_at)$(MKDIR_P) generated && { \
		echo '// Verilator $(VERILATOR_VERSION) in $(VERILATOR_INCLUDE)'; \
		printf '#include <%s.cpp>\n' $(VERILATOR_RUNTIME); } >$@.new && \
		if cmp -s $@.new $@; then rm $@.new; else mv $@.new $@; fi
