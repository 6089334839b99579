CFLAGS ?= -O2 -g
BUILD ?= build
LIBRARIES := libmicrohttpd jansson sqlite3 gmp libsodium libutf8proc
ALL_CFLAGS = -std=c11 -D_GNU_SOURCE -Wall -Wextra -pthread -Iserver -MMD -MP $(CFLAGS)
LDLIBS = $(shell pkg-config --libs $(LIBRARIES)) -lm

SOURCES := $(filter-out server/main.c,$(sort $(shell find server -name '*.c')))
EMBEDDED := $(shell find web schema -type f)
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o) $(BUILD)/embedded_files.o

$(BUILD)/barely: $(BUILD)/server/main.o $(BUILD)/libbarely.a
	$(CC) $(ALL_CFLAGS) $(LDFLAGS) -o $@ $^ $(LDLIBS)

$(BUILD)/libbarely.a: $(OBJECTS)
	rm -f $@ && $(AR) qcs $@ $^

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(ALL_CFLAGS) -c -o $@ $<

$(BUILD)/embedded_files.o: $(EMBEDDED) server/base/embed.sh
	@mkdir -p $(@D)
	server/base/embed.sh $(EMBEDDED) | $(CC) -Iserver -x c -c -o $@ -

SUPPORT := $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/unit/support/*.c))
$(BUILD)/tests/unit/test_%: $(BUILD)/tests/unit/test_%.o $(SUPPORT) $(BUILD)/libbarely.a
	$(CC) $(ALL_CFLAGS) $(LDFLAGS) -o $@ $^ $(LDLIBS) -lcmocka

.SECONDARY:
-include $(shell find $(BUILD) -name '*.d' 2>/dev/null)
