# How the code is compiled. Each VARIANT has its own flags and its own folder under build/.
VARIANT := release
BUILD := $(if $(filter release,$(VARIANT)),build,build/$(VARIANT))
CFLAGS ?= -O2 -g

SANITIZED := -O1 -g -fno-omit-frame-pointer -fno-sanitize-recover=all
FLAGS_release = -U_FORTIFY_SOURCE -D_FORTIFY_SOURCE=2 -fstack-protector-strong \
                -fstack-clash-protection -fPIE $(CFLAGS)
FLAGS_asan := $(SANITIZED) -fsanitize=address,undefined
FLAGS_tsan := $(SANITIZED) -fsanitize=thread
FLAGS_fuzz := $(SANITIZED) -fsanitize=fuzzer-no-link,address,undefined
FLAGS_coverage := -O0 --coverage -fprofile-update=atomic
FLAGS_lint := -O0 -Werror
ifneq ($(filter asan tsan fuzz,$(VARIANT)),)
CC := clang
endif

LIBRARIES := libmicrohttpd jansson sqlite3 gmp libsodium libutf8proc libqrencode
# ICU is not linked: see server/game/icu.h.
LIBRARY_FLAGS := $(shell pkg-config --cflags $(LIBRARIES) icu-i18n 2>/dev/null)
LDLIBS := $(shell pkg-config --libs $(LIBRARIES) 2>/dev/null) -ldl -lm

LANGUAGE = -std=c11 -D_GNU_SOURCE -pthread -Iserver $(LIBRARY_FLAGS) $(CPPFLAGS)
WARNINGS = -Wall -Wextra -Wformat-security $(if $(WERROR),-Werror)
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) $(FLAGS_$(VARIANT))
LINK = $(COMPILE) -pie -Wl,-z,relro,-z,now $(LDFLAGS)

SOURCES := $(filter-out server/main.c,$(sort $(shell find server -name '*.c')))
EMBEDDED := $(sort $(shell find $(wildcard web schema) /dev/null -type f ! -name '.*' ! -name '*~'))
UNIT_TESTS := $(basename $(sort $(wildcard tests/unit/test_*.c)))
UNIT_HELPERS := $(wildcard tests/unit/support/*.c)
FUZZ_TARGETS := $(wildcard tests/fuzz/fuzz_*.c)
FUZZ_HELPERS := $(filter-out $(FUZZ_TARGETS),$(wildcard tests/fuzz/*.c))
FUZZERS := $(FUZZ_TARGETS:tests/fuzz/%.c=$(BUILD)/%)
ALL_SOURCES := server/main.c $(SOURCES) $(wildcard tests/*/*.c) $(UNIT_HELPERS)
TIDIED := $(ALL_SOURCES:%.c=$(BUILD)/%.tidy)
objects = $(1:%.c=$(BUILD)/%.o)

# In a terse build, each step prints one short line. V=1 prints the commands instead.
step = $(if $(V),,@echo '  $(1)' $(2);) mkdir -p $(@D);

.PHONY: program unit-tests fuzz-targets peer tidy FORCE
.DELETE_ON_ERROR:

program: $(BUILD)/barely
unit-tests: $(UNIT_TESTS:%=$(BUILD)/%)
fuzz-targets: $(FUZZERS)
peer: $(BUILD)/lemon_opt $(BUILD)/lp_codes
tidy: $(TIDIED)
program unit-tests fuzz-targets peer tidy:
	@:

# A file's age cannot show that a flag changed or that a file is gone. These records do.
RECORD_flags = $(LINK) $(LDLIBS)
RECORD_sources = $(SOURCES)
RECORD_embedded = $(EMBEDDED)
$(patsubst %,$(BUILD)/%.record,flags sources embedded): $(BUILD)/%.record: FORCE
	@mkdir -p $(@D)
	@echo '$(subst ','\'',$(RECORD_$*))' > $@.new
	@if cmp -s $@.new $@; then rm $@.new; else mv $@.new $@; fi

$(BUILD)/%.o: %.c $(BUILD)/flags.record
	$(call step,compile,$@) $(COMPILE) -MMD -MP -c -o $@ $<

# The program holds schema/ as it is and web/ bundled. Both are first laid out in one folder.
$(BUILD)/embedded_files.c: server/base/embed.sh $(EMBEDDED) $(BUILD)/embedded.record
	$(call step,bundle,web) rm -rf $(BUILD)/embedded && web/bundle.sh $(BUILD)/embedded/web
	@cp --parents $(filter schema/%,$(EMBEDDED)) $(BUILD)/embedded
	$(call step,embed,web schema) (cd $(BUILD)/embedded && "$(CURDIR)/$<" $$(find * -type f)) > $@

$(BUILD)/embedded_files.o: $(BUILD)/embedded_files.c $(BUILD)/flags.record
	$(call step,compile,$@) $(COMPILE) -MMD -MP -c -o $@ $<

$(BUILD)/libbarely.a: $(call objects,$(SOURCES)) $(BUILD)/embedded_files.o $(BUILD)/sources.record
	$(call step,archive,$@) rm -f $@ && $(AR) qcs $@ $(filter %.o,$^)

$(BUILD)/barely: $(BUILD)/server/main.o $(BUILD)/libbarely.a
	$(call step,link,$@) $(LINK) -o $@ $^ $(LDLIBS)

$(UNIT_TESTS:%=$(BUILD)/%): %: %.o $(call objects,$(UNIT_HELPERS)) $(BUILD)/libbarely.a
	$(call step,link,$@) $(LINK) -o $@ $^ $(LDLIBS) -lcmocka

$(FUZZERS): $(BUILD)/%: $(BUILD)/tests/fuzz/%.o $(call objects,$(FUZZ_HELPERS)) $(BUILD)/libbarely.a
	$(call step,link,$@) $(LINK) -fsanitize=fuzzer -o $@ $^ $(LDLIBS)

$(BUILD)/lp_codes: $(BUILD)/tests/bench/lp_codes.o $(BUILD)/libbarely.a
	$(call step,link,$@) $(LINK) -Wl,--wrap=simplex_solve -o $@ $^ $(LDLIBS) \
	    -lClp -lglpk -llpsolve55 -lcolamd

$(BUILD)/lemon_opt: tests/bench/lemon_opt.cpp
	$(call step,compile,$@) $(CXX) -O2 -DNDEBUG -o $@ $< -llemon

# Through the object, a file is checked again whenever one of its headers changes.
$(TIDIED): $(BUILD)/%.tidy: %.c $(BUILD)/%.o .clang-tidy
	$(call step,clang-tidy,$<) clang-tidy --quiet $< -- $(LANGUAGE) -fno-caret-diagnostics
	@.ci/struct-copies $< $(LANGUAGE) && touch $@

-include $(ALL_SOURCES:%.c=$(BUILD)/%.d) $(BUILD)/embedded_files.d
