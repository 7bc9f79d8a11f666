# The package comes first, as every tool needs it to.
RTL_SOURCES = \
	rtl/common/panelsim_pkg.sv \
	rtl/edp/panelsim_8b10b_decoder.sv \
	rtl/edp/panelsim_aux_receiver.sv \
	rtl/edp/panelsim_aux_responder.sv \
	rtl/edp/panelsim_aux_transmitter.sv \
	rtl/common/panelsim_crossing.sv \
	rtl/lvds/panelsim_ddc_target.sv \
	rtl/edp/panelsim_dpcd.sv \
	rtl/edp/panelsim_dpcd_memory.sv \
	rtl/edp/panelsim_edp_aligner.sv \
	rtl/edp/panelsim_edp_control.sv \
	rtl/edp/panelsim_edp_core.sv \
	rtl/edp/panelsim_edp_crc.sv \
	rtl/edp/panelsim_edp_descrambler.sv \
	rtl/edp/panelsim_edp_deserializer.sv \
	rtl/edp/panelsim_edp_deskew.sv \
	rtl/edp/panelsim_edp_framer.sv \
	rtl/edp/panelsim_edp_lane.sv \
	rtl/edp/panelsim_edp_link.sv \
	rtl/edp/panelsim_edp_msa.sv \
	rtl/edp/panelsim_edp_packet.sv \
	rtl/edp/panelsim_edp_presence.sv \
	rtl/edp/panelsim_edp_receiver.sv \
	rtl/edp/panelsim_edp_stream.sv \
	rtl/edp/panelsim_edp_unpacker.sv \
	rtl/lvds/panelsim_lvds_aligner.sv \
	rtl/lvds/panelsim_lvds_core.sv \
	rtl/lvds/panelsim_lvds_demapper.sv \
	rtl/lvds/panelsim_lvds_deserializer.sv \
	rtl/lvds/panelsim_lvds_receiver.sv \
	rtl/common/panelsim_raster_monitor.sv \
	rtl/common/panelsim_reset.sv \
	rtl/lvds/panelsim_sync_timer.sv \
	rtl/common/panelsim_synchronizer.sv
RTL_PATHS = $(RTL_SOURCES:rtl/%=$(srcdir)/rtl/%)

rtldir = $(pkgdatadir)/rtl
dist_rtl_DATA = $(RTL_SOURCES)
