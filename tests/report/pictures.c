/* Which pictures the page shows, and what is in them. */
#include "panel/monitor/snapshot.h"
#include "report/report.h"
#include "support/pages.h"

enum { WIDTH = 1920, HEIGHT = 1080, GREY = 0x808080, WRONG = 0x40e0ff };

struct scene {
    panelsim_report *report;
    struct picture *picture;
    struct comparison comparison;
    struct frame_store store;
    struct snapshot snapshot;
    uint8_t grey[3 * WIDTH * HEIGHT];
};

static struct scene *scene_new(bool known)
{
    const struct datasheet sheet = {.name = "grey"};
    struct scene *scene = calloc(1, sizeof *scene);
    assert_non_null(scene);
    memset(scene->grey, 0x80, sizeof scene->grey);
    scene->report = report_new(&sheet, NULL);
    assert_non_null(scene->report);
    scene->snapshot.gallery = &scene->report->gallery;
    scene->picture = known ? picture_from_rgb8(scene->grey, WIDTH, HEIGHT, NULL) : NULL;
    scene->comparison.next_picture = scene->picture;
    scene->comparison.bpc = 8;
    return scene;
}

/* A grey frame, with the lowest bit of one pixel's red set, if that pixel is within it. */
static void receive(struct scene *scene, uint32_t height, uint32_t wrong_x, uint32_t wrong_y)
{
    struct frame_store *store = &scene->store;
    panelsim_report *report = scene->report;
    snapshot_begin_frame(&scene->snapshot);
    frame_store_begin(store, WIDTH, 8);
    store->line_length = WIDTH;
    for (uint32_t y = 0; y < height; y++) {
        for (uint32_t x = 0; x < WIDTH; x++)
            store->line[x] = GREY | (x == wrong_x && y == wrong_y);
        comparison_check_line(&scene->comparison, &report->results, store->line, WIDTH, 8,
                              (struct place){0, y, 0}, 0);
        assert_ok(
            snapshot_take_line(&scene->snapshot, &scene->comparison, store, y, WIDTH, &error));
        assert_ok(frame_store_keep_line(store, &error));
    }
    assert_ok(
        snapshot_take_frame(&scene->snapshot, &report->results, &scene->comparison, store, &error));
    assert_ok(results_add_frame(&report->results, &(panelsim_frame){0}, -1, &error));
}

static const char *scene_finish(struct scene *scene)
{
    assert_ok(
        snapshot_finish(&scene->snapshot, &scene->report->results, &scene->comparison, &error));
    const char *page = text_of(scene->report, PANELSIM_HTML);
    snapshot_release(&scene->snapshot);
    frame_store_release(&scene->store);
    picture_free(scene->picture);
    panelsim_report_free(scene->report);
    free(scene);
    return page;
}

/* "WIDTHxHEIGHT: COUNT from X,Y", of the pixels with this colour. */
static const char *find_colour(const char *page, size_t index, pixel_t colour)
{
    struct image image = image_of(page, index);
    size_t count = 0, first = 0;
    for (size_t i = 0; i < (size_t)image.width * image.height; i++)
        if ((image.pixels[i] & pixel_mask(8)) == colour && count++ == 0)
            first = i;
    free(image.pixels);
    return format("%ux%u: %zu from %zu,%zu", image.width, image.height, count,
                  first % MAX(image.width, 1), first / MAX(image.width, 1));
}

TEST(one_wrong_bit_stays_visible_and_the_first_frame_with_one_is_shown)
{
    struct scene *scene = scene_new(true);
    receive(scene, HEIGHT, WIDTH, 0);
    receive(scene, HEIGHT, 1003, 502);
    receive(scene, HEIGHT, 7, 7);
    const char *page = scene_finish(scene);
    assert_contains(page, "Frame 1, the first whole one that differs");
    assert_contains(page, "is pixel 1003 of line 502.");
    assert_string_equal(find_colour(page, 0, GREY), "384x216: 82944 from 0,0");
    assert_string_equal(find_colour(page, 2, WRONG), "384x216: 1 from 200,100");
    assert_string_equal(find_colour(page, 3, GREY), "32x18: 576 from 0,0");
    assert_string_equal(find_colour(page, 4, GREY | 1), "32x18: 1 from 16,9");
    assert_string_equal(find_colour(page, 5, WRONG), "32x18: 1 from 16,9");
}

TEST(the_crop_stays_within_the_frame_and_the_mended_picture_has_one_too)
{
    struct scene *scene = scene_new(true);
    receive(scene, HEIGHT, WIDTH - 1, HEIGHT - 1);
    assert_ok(gallery_show(&scene->report->gallery, THUMBNAIL_MENDED, scene->grey, WIDTH, HEIGHT,
                           &error));
    const char *page = scene_finish(scene);
    assert_contains(page, "<figcaption>Once mended");
    assert_string_equal(find_colour(page, 2, WRONG), "384x216: 1 from 383,215");
    assert_string_equal(find_colour(page, 5, GREY | 1), "32x18: 1 from 31,17");
    assert_string_equal(find_colour(page, 7, GREY), "32x18: 576 from 0,0");
}

TEST(missing_and_extra_lines_are_wrong)
{
    struct scene *scene = scene_new(true);
    receive(scene, HEIGHT - 100, WIDTH, 0);
    assert_string_equal(find_colour(scene_finish(scene), 2, WRONG), "384x216: 7680 from 0,196");
    scene = scene_new(true);
    receive(scene, HEIGHT + 1, WIDTH, 0);
    assert_string_equal(find_colour(scene_finish(scene), 2, WRONG), "384x217: 384 from 0,216");
}

TEST(an_unknown_picture_leaves_only_what_was_received)
{
    struct scene *scene = scene_new(false);
    receive(scene, HEIGHT, 0, 0);
    const char *page = scene_finish(scene);
    assert_int_equal(count_of(page, "<image"), 1);
    assert_contains(page, "<figcaption>Received");
    assert_contains(page, "The picture that was meant is not known.");
}

TEST(a_testbench_that_sends_no_frame_gets_what_was_meant)
{
    finish_panel(open_panel("panel=b156hw03 pattern=noise out=%s", scratch_path("silent")));
    const char *page = read_whole(scratch_path("silent/report.html"), NULL);
    assert_int_equal(count_of(page, "<image"), 1);
    assert_contains(page, "<figcaption>Sent");
    assert_contains(page, "No whole frame arrived.");
}

TEST(no_picture_is_kept_without_an_output_folder)
{
    const char *page = text_of(run_with("link=lvds " SMALL_MODE), PANELSIM_HTML);
    assert_string_equal(sections_of(page), "checks raster link");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_wrong_bit_stays_visible_and_the_first_frame_with_one_is_shown),
        cmocka_unit_test(the_crop_stays_within_the_frame_and_the_mended_picture_has_one_too),
        cmocka_unit_test(missing_and_extra_lines_are_wrong),
        cmocka_unit_test(an_unknown_picture_leaves_only_what_was_received),
        cmocka_unit_test(a_testbench_that_sends_no_frame_gets_what_was_meant),
        cmocka_unit_test(no_picture_is_kept_without_an_output_folder),
    };
    return cmocka_run_group_tests_name("report-pictures", tests, NULL, NULL);
}
