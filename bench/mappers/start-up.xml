<?xml version="1.0" encoding="UTF-8"?>
<!-- The start-up workload copies this file, with a number in place of each NNN. -->
<mapper namespace="shop.BookNNN">
  <resultMap id="book" type="map">
    <id property="id" column="id"/>
    <result property="title" column="title_NNN"/>
    <result property="author" column="author"/>
    <result property="publishedAt" column="published_at"/>
  </resultMap>
  <sql id="columns">id, title_NNN, author, price, pages, in_print, published_at</sql>
  <select id="byId" resultMap="book">select <include refid="columns"/> from book_NNN where id = #{id}</select>
  <select id="all" resultMap="book">select <include refid="columns"/> from book_NNN order by id</select>
  <select id="count" resultType="long">select count(*) from book_NNN where author = #{author}</select>
  <select id="search" resultMap="book">
    select <include refid="columns"/> from book_NNN
    <where>
      <if test="author != null and author != ''">and author = #{author}</if>
      <if test="minPages != null">and pages >= #{minPages}</if>
      <if test="since != null">and published_at >= #{since}</if>
      <if test="ids != null">
        and id in <foreach collection="ids" item="id" open="(" separator="," close=")">#{id}</foreach>
      </if>
    </where>
  </select>
  <insert id="add" useGeneratedKeys="true" keyProperty="id">
    insert into book_NNN (title_NNN, author, price, pages) values (#{title}, #{author}, #{price}, #{pages})
  </insert>
  <update id="change">
    update book_NNN
    <set>
      <if test="title != null">title_NNN = #{title},</if>
      <if test="price != null">price = #{price},</if>
    </set>
    where id = #{id}
  </update>
  <delete id="remove">delete from book_NNN where id = #{id}</delete>
</mapper>
