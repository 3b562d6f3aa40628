// footfall/footfall.h, for P/Invoke.
using System;
using System.Runtime.InteropServices;

namespace Footfall
{
    internal static class Native
    {
        // Found as footfall.dll, libfootfall.so or libfootfall.dylib.
        const string Library = "footfall";
        internal const int ErrorSize = 1024;

        [StructLayout(LayoutKind.Sequential)]
        internal struct WorldOptions
        {
            internal UIntPtr Size;
            internal IntPtr Walkable, Obstacles;
            internal ulong Seed;
            internal long Threads;
            internal IntPtr Scenario;
        }

        [StructLayout(LayoutKind.Sequential)]
        internal struct AgentOptions
        {
            internal UIntPtr Size;
            internal Vec2 Position, Goal;
            internal double WComp, Speed, StartingSpeed, ArrivalRadius;
            internal ulong Group;
            internal double Radius;
        }

        [StructLayout(LayoutKind.Sequential)]
        internal struct BodyOptions
        {
            internal UIntPtr Size;
            internal Vec2 Position, Velocity;
            internal double Radius;
        }

        // A class, so that null is passed as NULL.
        [StructLayout(LayoutKind.Sequential)]
        internal sealed class Polygons
        {
            internal IntPtr Corners, Sizes;
            internal UIntPtr Count;
        }

        [DllImport(Library)]
        internal static extern IntPtr footfall_version();
        [DllImport(Library)]
        internal static extern Status footfall_model_load(
            byte[] name, out ModelHandle model, byte[] error);
        [DllImport(Library)]
        internal static extern Status footfall_model_load_bytes(
            byte[] bytes, UIntPtr size, out ModelHandle model, byte[] error);
        [DllImport(Library)]
        internal static extern void footfall_model_free(IntPtr model);
        [DllImport(Library)]
        internal static extern void footfall_world_defaults(out WorldOptions options, UIntPtr size);
        [DllImport(Library)]
        internal static extern Status footfall_world_create(
            ModelHandle model, ref WorldOptions options, out WorldHandle world, byte[] error);
        [DllImport(Library)]
        internal static extern void footfall_world_free(IntPtr world);
        [DllImport(Library)]
        internal static extern Status footfall_world_step(
            WorldHandle world, double seconds, byte[] error);
        [DllImport(Library)]
        internal static extern Status footfall_world_set_geometry(
            WorldHandle world, byte[] walkable, byte[] obstacles, byte[] error);
        [DllImport(Library)]
        internal static extern Status footfall_world_set_polygons(
            WorldHandle world, Polygons walkable, Polygons obstacles, byte[] error);
        [DllImport(Library)]
        internal static extern Status footfall_obstacle_add(
            WorldHandle world, Vec2[] corners, UIntPtr count, out ulong obstacle, byte[] error);
        [DllImport(Library)]
        internal static extern Status footfall_obstacle_remove(
            WorldHandle world, ulong obstacle, byte[] error);
        [DllImport(Library)]
        internal static extern void footfall_agent_defaults(out AgentOptions options, UIntPtr size);
        [DllImport(Library)]
        internal static extern Status footfall_agent_add(
            WorldHandle world, ref AgentOptions options, out ulong agent, byte[] error);
        [DllImport(Library)]
        internal static extern Status footfall_agent_remove(
            WorldHandle world, ulong agent, byte[] error);
        [DllImport(Library)]
        internal static extern Status footfall_agent_row(
            WorldHandle world, ulong agent, out UIntPtr row, byte[] error);
        [DllImport(Library)]
        internal static extern Status footfall_agent_set_goal(
            WorldHandle world, ulong agent, Vec2 goal, byte[] error);
        [DllImport(Library)]
        internal static extern Status footfall_agent_set_w_comp(
            WorldHandle world, ulong agent, double wComp, byte[] error);
        [DllImport(Library)]
        internal static extern Status footfall_agent_set_speed(
            WorldHandle world, ulong agent, double speed, byte[] error);
        [DllImport(Library)]
        internal static extern Status footfall_agent_set_group(
            WorldHandle world, ulong agent, ulong group, byte[] error);
        [DllImport(Library)]
        internal static extern Status footfall_agent_set_trait(
            WorldHandle world, ulong agent, byte[] name, double value, byte[] error);
        [DllImport(Library)]
        internal static extern Status footfall_agent_set_errand(
            WorldHandle world, ulong agent, byte[] name, byte[] error);
        [DllImport(Library)]
        internal static extern Status footfall_world_read_stop(
            WorldHandle world, byte[] name, out StopUse use, byte[] error);
        [DllImport(Library)]
        internal static extern Status footfall_agent_set_stops(
            WorldHandle world, ulong agent, Stop[] stops, UIntPtr count, byte[] error);
        [DllImport(Library)]
        internal static extern Status footfall_agent_move_on(
            WorldHandle world, ulong agent, byte[] error);
        [DllImport(Library)]
        internal static extern void footfall_body_defaults(out BodyOptions options, UIntPtr size);
        [DllImport(Library)]
        internal static extern Status footfall_body_add(
            WorldHandle world, ref BodyOptions options, out ulong body, byte[] error);
        [DllImport(Library)]
        internal static extern Status footfall_body_move(
            WorldHandle world, ulong body, Vec2 position, Vec2 velocity, byte[] error);
        [DllImport(Library)]
        internal static extern Status footfall_body_remove(
            WorldHandle world, ulong body, byte[] error);
        [DllImport(Library)]
        internal static extern UIntPtr footfall_agent_count(WorldHandle world);
        [DllImport(Library)]
        internal static extern UIntPtr footfall_wall_count(WorldHandle world);
        [DllImport(Library)]
        internal static extern UIntPtr footfall_read_ids(
            WorldHandle world, [Out] ulong[] into, UIntPtr capacity);
        [DllImport(Library)]
        internal static extern UIntPtr footfall_read_positions(
            WorldHandle world, [Out] Vec2[] into, UIntPtr capacity);
        [DllImport(Library)]
        internal static extern UIntPtr footfall_read_velocities(
            WorldHandle world, [Out] Vec2[] into, UIntPtr capacity);
        [DllImport(Library)]
        internal static extern UIntPtr footfall_read_facings(
            WorldHandle world, [Out] Vec2[] into, UIntPtr capacity);
        [DllImport(Library)]
        internal static extern UIntPtr footfall_read_states(
            WorldHandle world, [Out] State[] into, UIntPtr capacity);
        [DllImport(Library)]
        internal static extern UIntPtr footfall_read_stalls(
            WorldHandle world, [Out] double[] into, UIntPtr capacity);
        [DllImport(Library)]
        internal static extern UIntPtr footfall_read_stops_left(
            WorldHandle world, [Out] uint[] into, UIntPtr capacity);
        [DllImport(Library)]
        internal static extern UIntPtr footfall_read_walls(
            WorldHandle world, [Out] Wall[] into, UIntPtr capacity);
    }

    internal sealed class ModelHandle : SafeHandle
    {
        public ModelHandle() : base(IntPtr.Zero, true) { }
        public override bool IsInvalid => handle == IntPtr.Zero;

        protected override bool ReleaseHandle()
        {
            Native.footfall_model_free(handle);
            return true;
        }
    }

    internal sealed class WorldHandle : SafeHandle
    {
        public WorldHandle() : base(IntPtr.Zero, true) { }
        public override bool IsInvalid => handle == IntPtr.Zero;

        protected override bool ReleaseHandle()
        {
            Native.footfall_world_free(handle);
            return true;
        }
    }
}
