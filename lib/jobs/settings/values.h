/* Readers for the settings that are neither a plain number nor one of a few words. */
#pragma once

#include "util/base.h"

int parse_rate(const char *text, int64_t *mbps, panelsim_error *error);
int parse_mapping(const char *text, int64_t *mapping, panelsim_error *error);
int parse_hpd_delay(const char *text, int64_t *ps, panelsim_error *error);
int parse_psr_time(const char *text, int64_t *ps, panelsim_error *error);
int parse_pwm_frequency(const char *text, int64_t *millihertz, panelsim_error *error);
int parse_pwm_duty(const char *text, int64_t *ppm, panelsim_error *error);

/* One value or FROM:TO[:STEP]. These fill in the parts of a range. */
int parse_clock_range(const char *text, int64_t *hz, panelsim_error *error);
int parse_frame_rate(const char *text, int64_t *microhertz, panelsim_error *error);
int parse_blank_range(const char *text, int64_t *count, panelsim_error *error);

/* Fills in the two numbers of I/N. */
int parse_shard(const char *text, int64_t *shard, panelsim_error *error);

/* Fills in two times. */
int parse_window(const char *text, int64_t *ps, panelsim_error *error);
